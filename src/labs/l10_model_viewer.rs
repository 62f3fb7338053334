//! What a model file holds: triangles, normals, texture coordinates, materials and textures.

use rasterlab::gl::{Blend, Compare, PolygonMode, Rect, Texture};
use rasterlab::lab::{Listing, ModelFile};
use rasterlab::prelude::*;
use rasterlab::scene::{AlphaMode, Model, Surface};

use crate::helpers::algorithms::transforms::unit;
use crate::helpers::diagram::{Diagram, DiagramRenderer, THIN, rectangle};
use crate::helpers::pane::Pane;
use crate::helpers::props::tea_set::tea_set;
use crate::helpers::user_model::white_texture;
use crate::helpers::{objects, palette};

choices! {
    // In the order of the constants in material.frag.
    enum Show {
        /// Colors, textures and normal maps, as the file has them.
        Materials,
        /// The shape alone.
        Clay,
        /// A checkerboard, and the triangles laid out at their texture coordinates.
        Uvs,
        /// The normals as colors: red for x, green for y and blue for z.
        Normals,
    }

    enum Normals {
        /// Those of the vertices, mixed across each triangle.
        Vertex,
        /// One for each triangle.
        Face,
    }

    enum Up {
        /// As glTF prescribes.
        Y,
        /// As many modeling programs and scanners write an OBJ.
        Z,
    }
}

options! {
    /// Your OBJ, glTF or GLB, in place of the tea set.
    model: ModelFile = ModelFile::NONE;
    /// What the surface shows.
    show: Show = Show::Materials;
    /// Use the materials' textures and normal maps.
    textures: bool = true, if show == Show::Materials || show == Show::Normals;
    /// The material whose triangles are laid out, counted from 0.
    part: u32 = 2, in 0..=31, if show == Show::Uvs;
    /// Which normals light the surface.
    normals: Normals = Normals::Vertex;
    /// Draw the triangles' edges.
    show_edges: bool = false;
    /// Draw some of the normals.
    show_normals: bool = false;
    /// The file's axis that points up.
    up: Up = Up::Y;
}

pub struct ModelViewer {
    renderer: DiagramRenderer,
    material_program: Program,
    wire_program: Program,
    white: Texture,
    tea_set: Model,
    /// The model on the GPU: a mesh with its textures for each material.
    surfaces: Vec<Surface>,
}

impl Lab for ModelViewer {
    const ABOUT: About = About::new(10, "model-viewer", "Model viewer")
        .summary("Open your own OBJ or glTF, and see its triangles, normals, UVs and materials.")
        .lesson(include_str!("../../assets/lessons/10-model-viewer.md"))
        .orbit(Orbit::new(20.0, 24.0, 3.5));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program =
            |fragment| Program::new(gl, shaders, &["10-model-viewer/model.vert", fragment]);
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            material_program: program("10-model-viewer/material.frag")?,
            wire_program: program("10-model-viewer/wire.frag")?,
            white: white_texture(gl)?,
            tea_set: tea_set(),
            surfaces: Vec::new(),
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        if config.changed(|options| &options.model) {
            // Free the old model first, so that two are never on the GPU at once.
            self.surfaces.clear();
            self.surfaces = self.model(config.options()).surfaces(config.gl())?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let (pane, uv_area) = if options.show == Show::Uvs {
            let (pane, beside) = Pane::beside(frame, 0.6);
            (pane, Some(beside))
        } else {
            (Pane::whole(frame), None)
        };

        // The importer has fitted the model into the unit sphere, wherever and however large it was.
        let model = self.model(options);
        let (degrees_about_x, floor_height) = match options.up {
            Up::Y => (0f32, -model.half_size().y),
            Up::Z => (-90.0, -model.half_size().z),
        };
        let upright = glm::rotation(degrees_about_x.to_radians(), &Vec3::x());
        let objects: Vec<_> =
            self.surfaces.iter().map(|surface| surface.object.placed(upright)).collect();

        self.renderer.clear(frame)?;
        self.renderer.floor(frame, &pane, floor_height)?;
        self.renderer.shadows(frame, &pane, floor_height, &objects)?;
        pane.pass(frame, "model", |pass| self.draw_model(pass, &pane.camera, options))?;
        if options.show_normals {
            self.renderer.diagram(frame, &pane, &normal_lines(&objects, options.normals))?;
        }
        if let Some(area) = uv_area {
            self.draw_uv_layout(frame, area, options.part as usize)?;
        }

        let vertices: usize = model.parts().iter().map(|part| part.mesh.vertices.len()).sum();
        frame.readout("triangles", model.triangle_count());
        frame.readout("vertices", vertices);
        frame.readout("materials", model.parts().len());
        frame.readout("size", model.original_size());
        frame.readout("center", model.original_center());
        frame.readout("parts", Listing::new(model.description(), "txt"));
        Ok(())
    }
}

impl ModelViewer {
    fn model<'a>(&'a self, options: &'a Options) -> &'a Model {
        options.model.model().unwrap_or(&self.tea_set)
    }

    fn draw_model(&self, pass: &Pass, camera: &Camera, options: &Options) -> gl::Result<()> {
        for program in [&self.material_program, &self.wire_program] {
            camera.set_on(program)?;
            program.set("u_z_up", options.up == Up::Z)?.set("u_unfolded", false)?;
        }
        self.material_program
            .set("u_show", options.show as i32)?
            .set("u_face_normals", options.normals == Normals::Face)?;

        // Transparent surfaces come last, so that what lies behind them has been drawn.
        let (transparent, opaque): (Vec<_>, Vec<_>) = self.surfaces.iter().partition(|surface| {
            surface.material.alpha_mode == AlphaMode::Blend && options.show == Show::Materials
        });
        // The polygon offset pushes the faces back, so that their edges pass the depth test.
        let solid = DrawState::opaque().polygon_offset(1.0, 1.0);
        let blended = solid.blend(Blend::ALPHA).depth_mask(false);
        for (surfaces, state) in [(opaque, solid), (transparent, blended)] {
            for surface in surfaces {
                self.set_material(surface, options)?;
                surface.object.draw(pass, &self.material_program, &state)?;
            }
        }
        if options.show_edges {
            for surface in &self.surfaces {
                surface.object.draw(pass, &self.wire_program, &wireframe())?;
            }
        }
        Ok(())
    }

    /// A map that the material lacks is replaced by a white texture, which multiplies by 1.
    fn set_material(&self, surface: &Surface, options: &Options) -> gl::Result<()> {
        let Surface { material, color_map, opacity_map, emission_map, normal_map, .. } = surface;
        let uses_maps = options.textures && matches!(options.show, Show::Materials | Show::Normals);
        let or_white = |map: &Option<Texture>| match map {
            Some(texture) if uses_maps => texture.clone(),
            _ => self.white.clone(),
        };
        // Without its emission map, the whole surface would glow.
        let emits = uses_maps || emission_map.is_none();
        let alpha_cutoff = match material.alpha_mode {
            AlphaMode::Mask(cutoff) => cutoff,
            _ => 0.0,
        };
        self.material_program
            .set("u_color_map", or_white(color_map))?
            .set("u_opacity_map", or_white(opacity_map))?
            .set("u_emission_map", or_white(emission_map))?
            .set("u_normal_map", or_white(normal_map))?
            .set("u_bump", if uses_maps && normal_map.is_some() { material.bump } else { 0.0 })?
            .set("u_emission", if emits { material.emission } else { Vec3::zeros() })?
            .set("u_opacity", material.opacity)?
            .set("u_cutoff", alpha_cutoff)?;
        Ok(())
    }

    /// Draws the triangles of one part with each vertex at its texture coordinates.
    fn draw_uv_layout(&self, frame: &Frame, area: Rect, part: usize) -> gl::Result<()> {
        let pane = Pane::board(area, Vec2::repeat(-0.15), Vec2::repeat(1.15));
        let surface = &self.surfaces[part.min(self.surfaces.len() - 1)];
        pane.camera.set_on(&self.wire_program)?;
        self.wire_program.set("u_unfolded", true)?;
        pane.pass(frame, "laid out flat", |pass| {
            surface.object.draw(pass, &self.wire_program, &wireframe())
        })?;

        let mut diagram = Diagram::flat();
        diagram.caption(&surface.material.name, palette::BLACK);
        diagram.tinted_polygon(&rectangle(Vec2::zeros(), Vec2::repeat(1.0)), palette::ORANGE);
        diagram.arrow(Vec3::zeros(), Vec3::x(), palette::RED, "u");
        diagram.arrow(Vec3::zeros(), Vec3::y(), palette::GREEN, "v");
        self.renderer.diagram(frame, &pane, &diagram)
    }
}

fn wireframe() -> DrawState {
    DrawState::blended().depth_test(Compare::LessOrEqual).polygon_mode(PolygonMode::Line)
}

/// A short line along each of up to 1,500 normals.
fn normal_lines(parts: &[Object], normals: Normals) -> Diagram {
    let mut diagram = Diagram::default();
    for part in parts {
        let samples = match normals {
            Normals::Face => objects::face_normals(part, 1500 / parts.len()),
            Normals::Vertex => objects::vertex_normals(part, 1500 / parts.len()),
        };
        for (position, normal) in samples {
            diagram.line(position, position + unit(normal) * 0.07, palette::PURPLE, THIN);
        }
    }
    diagram
}

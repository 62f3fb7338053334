//! What a model file holds: triangles, normals, texture coordinates, materials and textures.

use rasterlab::gl::{Blend, Compare, PolygonMode, Texture};
use rasterlab::lab::{Listing, ModelFile};
use rasterlab::prelude::*;
use rasterlab::scene::{AlphaMode, Model, Surface};

use crate::helpers::algorithms::transforms::unit;
use crate::helpers::cached::{Cached, DisplayedModel};
use crate::helpers::diagram::{Diagram, DiagramRenderer, THIN, rectangle};
use crate::helpers::pane::Pane;
use crate::helpers::props::tea_set::tea_set;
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
    material: Program,
    wire: Program,
    white: Texture,
    own: Model,
    surfaces: Cached<ModelFile, Vec<Surface>>,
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
            material: program("10-model-viewer/material.frag")?,
            wire: program("10-model-viewer/wire.frag")?,
            white: DisplayedModel::white(gl)?,
            own: tea_set(),
            surfaces: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, material, wire, white, own, surfaces } = self;
        let model = options.model.model().unwrap_or(own);
        let surfaces = surfaces.get(options.model.clone(), || Ok(model.surfaces(frame.gl())?))?;
        let (pane, beside) = if options.show == Show::Uvs {
            Pane::beside(frame, 0.6)
        } else {
            (Pane::whole(frame), frame.size().into())
        };

        // Reading has put the model into the unit sphere, wherever and however large it was.
        let is_z_up = options.up == Up::Z;
        let upright = glm::rotation(if is_z_up { -90f32.to_radians() } else { 0.0 }, &Vec3::x());
        let floor = -if is_z_up { model.half_size().z } else { model.half_size().y };
        let placed = Vec::from_iter(surfaces.iter().map(|surface| surface.object.placed(upright)));
        renderer.clear(frame)?;
        renderer.floor(frame, &pane, floor)?;
        renderer.shadows(frame, &pane, floor, &placed)?;

        for program in [&*material, &*wire] {
            pane.camera.set_on(program)?;
            program.set("u_z_up", is_z_up)?.set("u_unfolded", false)?;
        }
        material
            .set("u_show", options.show as i32)?
            .set("u_face_normals", options.normals == Normals::Face)?;
        let is_textured =
            options.textures && matches!(options.show, Show::Materials | Show::Normals);
        let edges =
            DrawState::blended().depth_test(Compare::LessOrEqual).polygon_mode(PolygonMode::Line);
        pane.pass(frame, "model", |pass| {
            // What can be seen through comes last, so that there is something behind it to see.
            let is_blended = |surface: &&Surface| {
                surface.material.alpha_mode == AlphaMode::Blend && options.show == Show::Materials
            };
            let (late, early): (Vec<_>, Vec<_>) = surfaces.iter().partition(is_blended);
            let solid = DrawState::opaque().polygon_offset(1.0, 1.0);
            for (surfaces, state) in
                [(early, solid), (late, solid.blend(Blend::ALPHA).depth_mask(false))]
            {
                for surface in surfaces {
                    set_material(material, surface, is_textured, white)?;
                    surface.object.draw(pass, material, &state)?;
                }
            }
            let outlined = surfaces.iter().filter(|_| options.show_edges);
            outlined.into_iter().try_for_each(|surface| surface.object.draw(pass, wire, &edges))
        })?;

        if options.show_normals {
            renderer.diagram(frame, &pane, &hairs(&placed, options.normals))?;
        }
        if options.show == Show::Uvs {
            let (board, mut square) =
                (Pane::board(beside, Vec2::repeat(-0.15), Vec2::repeat(1.15)), Diagram::flat());
            let part = &surfaces[(options.part as usize).min(surfaces.len() - 1)];
            board.camera.set_on(wire)?;
            wire.set("u_unfolded", true)?;
            board.pass(frame, "laid out flat", |pass| part.object.draw(pass, wire, &edges))?;
            square.caption(&part.material.name, palette::BLACK);
            square.tinted_polygon(&rectangle(Vec2::zeros(), Vec2::repeat(1.0)), palette::ORANGE);
            square.arrow(Vec3::zeros(), Vec3::x(), palette::RED, "u");
            square.arrow(Vec3::zeros(), Vec3::y(), palette::GREEN, "v");
            renderer.diagram(frame, &board, &square)?;
        }

        frame.readout("triangles", model.triangle_count());
        frame.readout(
            "vertices",
            model.parts().iter().map(|part| part.mesh.vertices.len()).sum::<usize>(),
        );
        frame.readout("materials", model.parts().len());
        frame.readout("size", model.original_size());
        frame.readout("center", model.original_center());
        frame.readout("parts", Listing::new(model.description(), "txt"));
        Ok(())
    }
}

/// A map that the material lacks is white, and so multiplies by 1.
fn set_material(
    program: &Program,
    surface: &Surface,
    is_textured: bool,
    white: &Texture,
) -> gl::Result<()> {
    let Surface { material, color_map, opacity_map, emission_map, normal_map, .. } = surface;
    let map = |own: &Option<Texture>| {
        own.clone().filter(|_| is_textured).unwrap_or_else(|| white.clone())
    };
    let emits = is_textured || emission_map.is_none();
    program
        .set("u_color_map", map(color_map))?
        .set("u_opacity_map", map(opacity_map))?
        .set("u_emission_map", map(emission_map))?
        .set("u_normal_map", map(normal_map))?
        .set("u_bump", if is_textured && normal_map.is_some() { material.bump } else { 0.0 })?
        .set("u_emission", if emits { material.emission } else { Vec3::zeros() })?
        .set("u_opacity", material.opacity)?
        .set(
            "u_cutoff",
            if let AlphaMode::Mask(least) = material.alpha_mode { least } else { 0.0 },
        )?;
    Ok(())
}

fn hairs(objects: &[Object], normals: Normals) -> Diagram {
    let mut diagram = Diagram::default();
    for object in objects {
        let share = 1500 / objects.len();
        let roots = if normals == Normals::Face {
            objects::face_normals(object, share)
        } else {
            objects::vertex_normals(object, share)
        };
        roots.into_iter().for_each(|(at, normal)| {
            diagram.line(at, at + unit(normal) * 0.07, palette::PURPLE, THIN)
        });
    }
    diagram
}

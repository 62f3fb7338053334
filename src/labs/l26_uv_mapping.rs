//! Texture coordinates for any shape: go from the surface to a simple one, and unroll that.

use rasterlab::gl::{Sampling, Texture, Wrap};
use rasterlab::lab::{ImageFile, ModelFile};
use rasterlab::prelude::*;

use crate::helpers::cached::{Cached, DisplayedModel};
use crate::helpers::diagram::{Diagram, DiagramRenderer, THIN, square};
use crate::helpers::palette;
use crate::helpers::pane::Pane;
use crate::helpers::props::{room, toys};

choices! {
    // In the order of the constants in mappings.glsl.
    enum Mapping {
        /// Straight along z, like a slide projector. The sides are streaked.
        Plane,
        /// Outward from the y axis. The top is streaked.
        Cylinder,
        /// Outward from the center. The poles are pinched.
        Sphere,
        /// The plane that the normal faces most. There are many seams, and little stretching.
        Box,
        /// The model's own coordinates.
        Own,
    }

    enum Per {
        /// Map each pixel.
        Pixel,
        /// Map the vertices. A triangle across the seam runs backward through the whole texture.
        Vertex,
    }

    enum Combine {
        /// The texel is the pixel.
        Replace,
        /// The texel is multiplied by the light.
        Modulate,
    }
}

options! {
    /// The simple shape that the texture is on.
    mapping: Mapping = Mapping::Cylinder;
    /// Where the mapping is worked out.
    per: Per = Per::Pixel;
    /// What the texture does to the lit surface.
    combine: Combine = Combine::Modulate;
    /// Lay a second texture over the first, by its alpha.
    decal: bool = true;
    /// Multiply the floor's tiles by light that was worked out beforehand.
    light_map: bool = true;
    /// The texels along each side of that map.
    light_map_size: u32 = 64, in 8..=128, if light_map;
    /// Show the coordinates as red and green.
    coordinates: bool = false;
    /// Draw the simple shape.
    cage: bool = true;
    /// Your PNG or JPEG, in place of the test pattern.
    image: ImageFile = ImageFile::NONE;
    /// Your OBJ or glTF, in place of the teapot.
    model: ModelFile = ModelFile::NONE;
}

pub struct UvMapping {
    renderer: DiagramRenderer,
    mapped: Program,
    baked: Program,
    subject: DisplayedModel,
    floor: Object,
    decal: Texture,
    pattern: Cached<ImageFile, Texture>,
    light_map: Cached<u32, Texture>,
}

impl Lab for UvMapping {
    const ABOUT: About = About::new(26, "uv-mapping", "UV mapping")
        .summary(
            "Wrap a texture by a plane, cylinder, sphere or box; then add a decal and a light map.",
        )
        .lesson(include_str!("../../assets/lessons/26-uv-mapping.md"))
        .orbit(Orbit::new(-14.0, 24.0, 4.1).around(0.0, -0.05, 0.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            mapped: Program::new(
                gl,
                shaders,
                &["26-uv-mapping/mapped.vert", "26-uv-mapping/mapped.frag"],
            )?,
            baked: Program::new(gl, shaders, &["common/object.vert", "26-uv-mapping/floor.frag"])?,
            subject: DisplayedModel::new(toys::teapot),
            floor: Object::new(gl, &shapes::plane(room::SIDE, room::SIDE, 1))?
                .textured(&room::PARQUET.srgb_texture(gl, Sampling::trilinear(Wrap::Repeat))?),
            decal: room::STAR.srgb_texture(gl, Sampling::trilinear(Wrap::ClampToEdge))?,
            pattern: Cached::default(),
            light_map: Cached::default(),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, mapped, baked, subject, floor, decal, pattern, light_map } = self;
        let (gl, pane) = (frame.gl(), Pane::whole(frame));
        let pattern = pattern.get(options.image.clone(), || {
            Ok(options
                .image
                .image()
                .unwrap_or(&room::TEST_PATTERN)
                .srgb_texture(gl, Sampling::trilinear(Wrap::Repeat))?)
        })?;
        let light_map = light_map
            .get(options.light_map_size, || Ok(room::bake(gl, options.light_map_size)?))?;
        let (parts, depth) = subject.objects(gl, &options.model)?;

        pane.camera.set_on(baked)?;
        baked.set("u_light_map", &*light_map)?.set("u_is_baked", options.light_map)?;
        pane.camera.set_on(mapped)?;
        mapped
            .set("u_mapping", options.mapping as i32)?
            .set("u_per_vertex", options.per == Per::Vertex)?
            .set("u_modulate", options.combine == Combine::Modulate)?
            .set("u_decal", &*decal)?
            .set("u_has_decal", options.decal)?
            .set("u_shows_coordinates", options.coordinates)?;
        frame.pass("scene", |pass| {
            pass.clear(Clear::all(palette::NIGHT * 1.5))?;
            parts.iter().try_for_each(|part| {
                part.textured(pattern).draw(pass, mapped, &DrawState::opaque())
            })?;
            floor.placed(glm::translation(&vec3(0.0, -depth, 0.0))).draw(
                pass,
                baked,
                &DrawState::opaque(),
            )
        })?;
        if options.cage {
            renderer.diagram(frame, &pane, &wire_box(options.mapping, depth))?;
        }
        frame.readout("texture-units", 1 + u32::from(options.decal));
        frame.readout("baked-rays", options.light_map_size.pow(2) * room::RAYS);
        Ok(())
    }
}

/// The simple shape, with its seam in orange.
fn wire_box(mapping: Mapping, depth: f32) -> Diagram {
    let (mut diagram, [x, y, z]) = (Diagram::default(), [Vec3::x(), Vec3::y(), Vec3::z()]);
    let flattened = |corner: Vec3| corner.component_mul(&vec3(1.0, depth, 0.7));
    match mapping {
        Mapping::Plane => diagram.outline(&square(1.0).map(flattened), palette::WHITE, THIN),
        Mapping::Cylinder => {
            [-depth, depth]
                .iter()
                .for_each(|height| diagram.circle(y * *height, [x, z], palette::WHITE, THIN));
            diagram.line(-z - y * depth, -z + y * depth, palette::ORANGE, 3.0);
        }
        Mapping::Sphere => {
            [[x, y], [x, z], [y, z]]
                .into_iter()
                .for_each(|axes| diagram.circle(Vec3::zeros(), axes, palette::WHITE, THIN));
            diagram.curve(
                |t| glm::rotate_x_vec3(&-y, t * std::f32::consts::PI),
                palette::ORANGE,
                3.0,
            );
        }
        Mapping::Box => diagram.wire_box(flattened, palette::WHITE, THIN),
        Mapping::Own => {}
    }
    diagram
}

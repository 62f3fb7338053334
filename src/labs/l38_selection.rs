//! Picking as OpenGL 1.0 did it: draw into a tiny view volume, and get names instead of pixels.

use rasterlab::gl::{Format, Framebuffer, Size};
use rasterlab::lab::Listing;
use rasterlab::prelude::*;
use rasterlab::retro::Capability::*;
use rasterlab::retro::{Bits, Gl, Primitive, RenderMode};

use crate::helpers::props::snowmen::{PARTS, Part, Snowmen};
use crate::helpers::{fixed_function, objects};

options! {
    /// The side of the pick region, in pixels of a picture 720 high.
    region: f32 = 44.0, in 1.0..=200.0;
    /// Take the hit with the least depth. Off, the first record is taken, as if they were sorted.
    nearest: bool = true;
    /// Cull back faces. A culled polygon makes no hit, so off, the far depths are the far sides.
    cull: bool = true;
    /// The size of the selection buffer. A record takes five numbers here.
    buffer: u32 = 200, in 0..=200;
}

const SNOWMEN: u16 = 10;

pub struct Selection {
    pub gl: Gl,
    scene: Snowmen,
    pub parts: Vec<Part>,
    /// Where the pick is, as fractions of the picture's width and height from its lower left.
    pointer: Vec2,
    /// For color picking, which needs only the pixel under the pointer.
    one_pixel: Framebuffer,
}

/// The square of pixels around the pointer, in window coordinates.
pub struct PickRegion {
    center: Vec2,
    side: f32,
}

impl PickRegion {
    /// A camera that sees only this region.
    fn camera(&self, frame: &Frame) -> Camera {
        let (camera, zoom) =
            (frame.camera(), fixed_function::pick_matrix(self.center, self.side, frame.size()));
        Camera { projection: zoom * camera.projection, ..camera }
    }
}

/// One record of the selection buffer.
struct Hit {
    /// From 0 at the near plane to `u32::MAX` at the far one.
    depths: [u32; 2],
    /// The snowman and its part, from the bottom of the name stack.
    names: [u32; 2],
}

impl Hit {
    fn part(&self) -> usize {
        self.names[0] as usize * PARTS + self.names[1] as usize
    }
}

impl Lab for Selection {
    const ABOUT: About = About::new(38, "selection", "Selection")
        .summary("Pick with the name stack and hit records, beside color picking and a ray.")
        .lesson(include_str!("../../assets/lessons/38-selection.md"))
        .orbit(Orbit::new(0.0, 12.0, 8.5).around(0.0, 1.3, -1.0))
        .click("pick");
    type Options = Options;

    fn new(context: &Context, shaders: &Shaders) -> Result<Self> {
        let scene = Snowmen::new(context)?;
        Ok(Self {
            gl: Gl::new(context, shaders)?,
            parts: scene.parts(SNOWMEN),
            scene,
            pointer: vec2(0.5, 0.53),
            one_pixel: Framebuffer::new(
                context,
                Size::new(1, 1),
                &[Format::Rgba8, Format::Depth24],
            )?,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let region = self.pick_region(frame, options);
        let count = frame.retro_pass("select", &mut self.gl, |gl| {
            begin_selection(gl, frame, options, &region);
            for (snowman, parts) in (0..).zip(self.parts.chunks(PARTS)) {
                gl.push_name(snowman);
                for (name, part) in (0..).zip(parts) {
                    gl.push_name(name);
                    part.object.draw_retro(gl);
                    gl.pop_name();
                }
                gl.pop_name();
            }
            // Leaving selection mode returns the number of hits.
            gl.render_mode(RenderMode::Render)
        })?;
        self.show_hits(frame, options, &region, count)
    }
}

/// From here on, what is drawn inside `region` makes hit records instead of pixels.
pub fn begin_selection(gl: &mut Gl, frame: &Frame, options: &Options, region: &PickRegion) {
    gl.select_buffer(options.buffer);
    gl.render_mode(RenderMode::Select);
    fixed_function::load_camera(gl, &region.camera(frame));
    if options.cull {
        gl.enable(CullFace);
    }
    gl.init_names();
}

/// Each record is the number of names, two depths, and the names. After an overflow of the buffer,
/// the last one may be cut off.
fn read_hits(mut records: &[u32]) -> Vec<Hit> {
    let mut hits = Vec::new();
    while let Some(record) = records.first().and_then(|&names| records.get(..3 + names as usize)) {
        if let [_, near, far, snowman, part] = *record
            && snowman < u32::from(SNOWMEN)
            && (part as usize) < PARTS
        {
            hits.push(Hit { depths: [near, far], names: [snowman, part] });
        }
        records = &records[record.len()..];
    }
    hits
}

impl Selection {
    pub fn pick_region(&mut self, frame: &Frame, options: &Options) -> PickRegion {
        let pixels = pixels_of(frame);
        if let Some(click) = frame.click() {
            self.pointer = click.center(frame.size()).component_div(&pixels);
        }
        PickRegion {
            center: self.pointer.component_mul(&pixels).map(|n| n.floor() + 0.5),
            side: (options.region * pixels.y / 720.0).max(1.0),
        }
    }

    /// Draws the scene with the hits tinted, and picks in two other ways for comparison.
    pub fn show_hits(
        &mut self,
        frame: &Frame,
        options: &Options,
        region: &PickRegion,
        count: i32,
    ) -> Result<()> {
        let Self { gl, scene, parts, one_pixel, .. } = self;
        let hits = read_hits(gl.hit_records());
        let picked = if options.nearest {
            hits.iter().min_by_key(|hit| hit.depths[0])
        } else {
            hits.first()
        };

        frame.retro_pass("scene", gl, |gl| {
            fixed_function::backdrop(gl, vec3(0.42, 0.62, 0.9), vec3(0.95, 0.97, 1.0));
            fixed_function::look_through(gl, &frame.camera());
            // Drawn first, a highlighted copy wins the depth test against the plain one.
            if let Some(hit) = picked {
                parts[hit.part()].highlighted().draw_retro(gl);
            }
            for hit in &hits {
                parts[hit.part()].object.colored(vec3(1.1, 0.62, 0.72)).draw_retro(gl);
            }
            scene.draw_retro(gl, parts);
            outline_region(gl, region, pixels_of(frame));
        })?;

        let pixel_camera = PickRegion { side: 1.0, ..*region }.camera(frame);
        let name_of = |part: Option<usize>| part.map(|part| parts[part].name());
        frame.readout("hits", count);
        frame.readout("picked", name_of(picked.map(Hit::part)));
        frame.readout("by-color", name_of(by_color(gl, one_pixel, &pixel_camera, parts)?));
        frame.readout("by-ray", name_of(by_ray(&pixel_camera, parts)));
        let mut records = String::from("// names, least depth, greatest depth, the names\n");
        for hit in &hits {
            let ([near, far], [snowman, part]) = (hit.depths, hit.names);
            let name = parts[hit.part()].name();
            records += &format!("2  {near:10}  {far:10}  {snowman} {part}    {name}\n");
        }
        frame.readout("records", Listing::new(records, "txt"));
        Ok(())
    }
}

fn pixels_of(frame: &Frame) -> Vec2 {
    vec2(frame.size().width, frame.size().height).cast()
}

/// As in lab 32. `camera` sees just the one pixel.
fn by_color(
    gl: &mut Gl,
    pixel: &Framebuffer,
    camera: &Camera,
    parts: &[Part],
) -> gl::Result<Option<usize>> {
    pixel.pass("IDs", |pass| {
        pass.clear(Clear::all([0.0; 3]))?;
        gl.draw(pass, |gl| {
            gl.push_attrib(Bits::ENABLE | Bits::CURRENT);
            gl.enable(DepthTest);
            fixed_function::load_camera(gl, camera);
            for (id, part) in (1u8..).zip(parts) {
                part.object.colored(vec3(f32::from(id) / 255.0, 0.0, 0.0)).draw_retro(gl);
            }
            gl.pop_attrib();
        })
    })?;
    Ok(usize::from(pixel.read_color(0, pixel.size().into())?[0][0]).checked_sub(1))
}

/// No OpenGL at all: the ray through the middle of `camera`'s picture, against every triangle.
fn by_ray(camera: &Camera, parts: &[Part]) -> Option<usize> {
    let to_world = glm::inverse(&(camera.projection * camera.view).cast::<f64>());
    let far = to_world.transform_point(&[0.0, 0.0, 1.0].into()).coords.cast();
    let hit = |(place, part): (usize, &Part)| {
        Some((place, objects::hit(&part.object, camera.eye(), far - camera.eye())?.0))
    };
    parts
        .iter()
        .enumerate()
        .filter_map(hit)
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(place, _)| place)
}

/// `pixels` is the picture's size.
fn outline_region(gl: &mut Gl, region: &PickRegion, pixels: Vec2) {
    let center = region.center.component_div(&pixels);
    let size = Vec2::repeat(region.side).component_div(&pixels);
    fixed_function::look_flat(gl);
    gl.translate(2.0 * center.x - 1.0, 2.0 * center.y - 1.0, 0.0);
    gl.color3(0.1, 0.1, 0.3);
    gl.line_width(pixels.y / 240.0);
    gl.begin(Primitive::LineLoop);
    for (x, y) in [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)] {
        gl.vertex2(x * size.x, y * size.y);
    }
    gl.end();
}

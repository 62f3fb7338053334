//! Picking as OpenGL 1.0 did it: draw into a tiny view volume, and get names instead of pixels.

use rasterlab::gl::{Format, Framebuffer, Size};
use rasterlab::lab::{Calls, Listing, Setting};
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

/// What is done for each part.
const NAMING: Setting<Calls> =
    Setting::new("naming", || vec!["glPushName(0)", "glLoadName(part)", "draw", "glPopName"]);

pub struct Selection {
    gl: Gl,
    scene: Snowmen,
    /// Where the pick is, as shares of the picture's width and height from its lower left.
    pointer: Vec2,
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
        .click("pick")
        .settings(&[&NAMING]);
    type Options = Options;

    fn new(context: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            gl: Gl::new(context, shaders)?,
            scene: Snowmen::new(context)?,
            pointer: vec2(0.5, 0.53),
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let (size, camera, parts) = (frame.size(), frame.camera(), self.scene.parts(SNOWMEN));
        let pixels = vec2(size.width as f32, size.height as f32);
        if let Some(click) = frame.click() {
            // The pointer counts rows from the top, and OpenGL from the bottom.
            self.pointer =
                vec2(click.x as f32 + 0.5, pixels.y - click.y as f32 - 0.5).component_div(&pixels);
        }
        let center = self.pointer.component_mul(&pixels).map(|n| n.floor() + 0.5);
        let side = (options.region * pixels.y / 720.0).max(1.0);
        let through = |side| Camera {
            projection: fixed_function::pick_matrix(center, side, size) * camera.projection,
            ..camera
        };

        let count = frame.retro_pass("select", &mut self.gl, |gl| {
            select(gl, &through(side), options, &parts, &frame.setting(&NAMING))
        })?;
        // After an overflow the count is −1, and the last record may be cut off.
        let (mut records, mut hits) = (self.gl.hit_records(), Vec::new());
        while let Some(record) =
            records.first().and_then(|&names| records.get(..3 + names as usize))
        {
            if let [_, near, far, snowman, part] = *record
                && snowman < u32::from(SNOWMEN)
                && (part as usize) < PARTS
            {
                hits.push(Hit { depths: [near, far], names: [snowman, part] });
            }
            records = &records[record.len()..];
        }
        let picked = if options.nearest {
            hits.iter().min_by_key(|hit| hit.depths[0])
        } else {
            hits.first()
        };

        frame.retro_pass("scene", &mut self.gl, |gl| {
            fixed_function::backdrop(gl, vec3(0.42, 0.62, 0.9), vec3(0.95, 0.97, 1.0));
            fixed_function::look_through(gl, &camera);
            // Drawn first, a highlighted copy wins the depth test against the plain one.
            picked.inspect(|hit| parts[hit.part()].highlighted().draw_retro(gl));
            hits.iter().for_each(|hit| {
                parts[hit.part()].object.colored(vec3(1.1, 0.62, 0.72)).draw_retro(gl)
            });
            self.scene.draw_retro(gl, &parts);
            outline_region(
                gl,
                center.component_div(&pixels),
                Vec2::repeat(side).component_div(&pixels),
                pixels.y / 240.0,
            );
        })?;

        let name_of = |part: Option<usize>| part.map(|part| parts[part].name());
        frame.readout("hits", count);
        frame.readout("picked", name_of(picked.map(Hit::part)));
        frame.readout(
            "by-color",
            name_of(by_color(frame.gl(), &mut self.gl, &through(1.0), &parts)?),
        );
        frame.readout("by-ray", name_of(by_ray(&through(1.0), &parts)));
        let line = |hit: &Hit| {
            let ([near, far], [snowman, part]) = (hit.depths, hit.names);
            format!("2  {near:10}  {far:10}  {snowman} {part}    {}\n", parts[hit.part()].name())
        };
        let heading = "// names, least depth, greatest depth, the names\n".to_string();
        frame.readout(
            "records",
            Listing::new(heading + &hits.iter().map(line).collect::<String>(), "txt"),
        );
        Ok(())
    }
}

/// Returns the number of hits.
fn select(gl: &mut Gl, camera: &Camera, options: &Options, parts: &[Part], naming: &Calls) -> i32 {
    gl.select_buffer(options.buffer);
    gl.render_mode(RenderMode::Select);
    fixed_function::load_camera(gl, camera);
    if options.cull {
        gl.enable(CullFace);
    }
    gl.init_names();
    for (snowman, own_parts) in (0..).zip(parts.chunks(PARTS)) {
        gl.push_name(snowman);
        for (name, part) in (0..).zip(own_parts) {
            for call in naming {
                match *call {
                    "glPushName(0)" => gl.push_name(0),
                    "glLoadName(part)" => gl.load_name(name),
                    "glPopName" => gl.pop_name(),
                    _ => part.object.draw_retro(gl),
                }
            }
        }
        gl.pop_name();
    }
    gl.render_mode(RenderMode::Render)
}

/// As in lab 32. `camera` sees just the one pixel.
fn by_color(
    context: &Context,
    gl: &mut Gl,
    camera: &Camera,
    parts: &[Part],
) -> gl::Result<Option<usize>> {
    let pixel = Framebuffer::new(context, Size::new(1, 1), &[Format::Rgba8, Format::Depth24])?;
    pixel.pass("IDs", |pass| {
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

/// `center` and `size` are shares of the picture.
fn outline_region(gl: &mut Gl, center: Vec2, size: Vec2, line_width: f32) {
    fixed_function::look_flat(gl);
    gl.translate(2.0 * center.x - 1.0, 2.0 * center.y - 1.0, 0.0);
    gl.color3(0.1, 0.1, 0.3);
    gl.line_width(line_width);
    gl.begin(Primitive::LineLoop);
    for (x, y) in [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)] {
        gl.vertex2(x * size.x, y * size.y);
    }
    gl.end();
}

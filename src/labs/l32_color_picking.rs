//! What is under the pointer? Draw each object in a color that is its number, and look.

use rasterlab::gl::{Blend, Format, Framebuffer, Rect, Size};
use rasterlab::lab::Pixel;
use rasterlab::prelude::*;
use rasterlab::retro::{Bits, BlendFactor, Capability, Gl};
use rasterlab::scene::Screen;

use crate::helpers::fixed_function::{self, Pipeline};
use crate::helpers::props::snowmen::{Part, Snowmen};

choices! {
    enum Encoding {
        /// 24 bits: room for 16,777,215 objects.
        Rgb,
        /// 8 bits: from 256 on, the IDs repeat. That takes 29 snowmen.
        Red,
    }
}

options! {
    /// Pick whatever is under the pointer, without waiting for a click.
    hover: bool = false;
    /// Draw only the pixel that is asked about, through a pick matrix.
    one_pixel: bool = true;
    /// How much of the ID pass to show, from the right. Each ID gets a color that the eye can tell.
    reveal: f32 = 0.4, in 0.0..=1.0;
    /// How many snowmen. Each has nine parts, and each part an ID.
    snowmen: u16 = 10, in 1..=55;
    /// The first part's ID. Green comes into use at 256, and blue at 65,536.
    first_id: u32 = 1, in 1..=1_000_000;
    /// The channels that hold the ID.
    encoding: Encoding = Encoding::Rgb;
    /// A mistake: shade the ID pass, so that an ID depends on where the light is.
    id_lighting: bool = false;
    /// A mistake: leave blending on, so that an ID mixes with the one behind it.
    id_blending: bool = false;
    /// A mistake: smooth the edges of the ID pass, so that two IDs average to a third.
    id_multisampling: bool = false;
    /// The same scene by shaders, or by the OpenGL 1.x calls of the slides.
    pipeline: Pipeline = Pipeline::Core;
}

const SKY: [Vec3; 2] = [Vec3::new(0.42, 0.62, 0.9), Vec3::new(0.95, 0.97, 1.0)];

pub struct ColorPicking {
    retro: Gl,
    studio: Studio,
    id_program: Program,
    palette: Screen,
    scene: Snowmen,
    /// The color that the last pick read, and how many pixels it drew to find it.
    last_pick: Option<([u8; 4], u64)>,
}

impl Lab for ColorPicking {
    const ABOUT: About = About::new(32, "color-picking", "Color picking")
        .summary("Find the object under the pointer by drawing IDs instead of colors.")
        .lesson(include_str!("../../assets/lessons/32-color-picking.md"))
        .orbit(Orbit::new(0.0, 19.0, 11.5).around(0.0, 0.9, -2.0))
        .click("pick");
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            retro: Gl::new(gl, shaders)?,
            studio: Studio::new(gl, shaders)?,
            id_program: Program::new(
                gl,
                shaders,
                &["common/object.vert", "32-color-picking/id.frag"],
            )?,
            palette: Screen::new(gl, shaders, "32-color-picking/palette.frag")?,
            scene: Snowmen::new(gl)?,
            last_pick: None,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        // A part's ID is its place in this list, from 1 or more. That leaves 0 for the background.
        let parts = self.scene.parts(options.snowmen);
        let hovered = if options.hover { frame.hover() } else { None };
        if let Some(pixel) = frame.click().or(hovered) {
            self.last_pick = Some(self.pick(frame, options, &parts, pixel)?);
        }
        let id = self
            .last_pick
            .map(|([red, green, blue, _], _)| u32::from_le_bytes([red, green, blue, 0]));
        let picked = (options.first_id..)
            .zip(&parts)
            .find(|&(own, _)| Some(own) == id)
            .map(|(_, part)| part);

        let camera = frame.camera();
        // Drawn first, the highlighted copy wins the depth test against the plain one.
        let highlighted = picked.map(Part::highlighted);
        match options.pipeline {
            Pipeline::Core => frame.pass("scene", |pass| {
                let Self { studio, scene, .. } = &*self;
                studio.backdrop(pass, SKY[0], SKY[1])?;
                let objects = highlighted.iter().chain(parts.iter().map(|part| &part.object));
                let solid = DrawState::opaque().cull(gl::Face::Back);
                studio.draw(pass, &camera, objects.chain([&scene.ground]), &solid)?;
                studio.draw(pass, &camera, &scene.shadows(options.snowmen), &DrawState::blended())
            })?,
            Pipeline::Retro => frame.retro_pass("scene", &mut self.retro, |gl| {
                fixed_function::backdrop(gl, SKY[0], SKY[1]);
                fixed_function::look_through(gl, &camera);
                highlighted.inspect(|object| object.draw_retro(gl));
                self.scene.draw_retro(gl, &parts);
            })?,
        }

        let Size { width, height } = frame.size();
        let revealed = (options.reveal * width as f32) as u32;
        if revealed > 0 {
            let right =
                DrawState::overlay().scissor(Rect::new(width - revealed, 0, revealed, height));
            let ids = self.draw_ids(frame.gl(), frame.size(), &camera, options, &parts)?;
            self.palette.program.set("u_ids", ids.color(0)?)?.set("u_picked", id.unwrap_or(0))?;
            frame.pass("show the IDs", |pass| self.palette.draw(pass, &right))?;
        }

        frame.readout("picked", picked.map(Part::name));
        frame.readout("id", id);
        frame.readout(
            "pixel",
            self.last_pick.map(|([red, green, blue, _], _)| format!("{red}, {green}, {blue}")),
        );
        frame.readout("pixels-drawn", self.last_pick.map(|(_, pixels)| pixels));
        frame.readout("ids", parts.len());
        Ok(())
    }
}

impl ColorPicking {
    fn pick(
        &mut self,
        frame: &Frame,
        options: &Options,
        parts: &[Part],
        pixel: Pixel,
    ) -> Result<([u8; 4], u64)> {
        let size = frame.size();
        // The pointer counts rows from the top, and OpenGL from the bottom.
        let (x, y) = (pixel.x, size.height - 1 - pixel.y);
        let mut camera = frame.camera();
        let (drawn, asked) = if options.one_pixel {
            camera.projection =
                fixed_function::pick_matrix(vec2(x as f32, y as f32).add_scalar(0.5), 1.0, size)
                    * camera.projection;
            (Size::new(1, 1), Rect::new(0, 0, 1, 1))
        } else {
            (size, Rect::new(x, y, 1, 1))
        };
        let ids = self.draw_ids(frame.gl(), drawn, &camera, options, parts)?;
        Ok((ids.read_color(0, asked)?[0], drawn.area()))
    }

    fn draw_ids(
        &mut self,
        gl: &Context,
        size: Size,
        camera: &Camera,
        options: &Options,
        parts: &[Part],
    ) -> gl::Result<Framebuffer> {
        // A new framebuffer is black, which is ID 0.
        let draws = |pass: &Pass| match options.pipeline {
            Pipeline::Core => ids_by_core(pass, &self.id_program, camera, options, parts),
            Pipeline::Retro => self.retro.draw(pass, |gl| ids_by_retro(gl, camera, options, parts)),
        };

        let formats = [Format::Rgba8, Format::Depth24];
        let ids = Framebuffer::new(gl, size, &formats)?;
        if options.id_multisampling {
            let samples = Framebuffer::multisampled(gl, size, 4, &formats)?;
            samples.pass("IDs", draws)?;
            samples.blit(&ids, size.into())?;
        } else {
            ids.pass("IDs", draws)?;
        }
        Ok(ids)
    }
}

fn ids_by_core(
    pass: &Pass,
    program: &Program,
    camera: &Camera,
    options: &Options,
    parts: &[Part],
) -> gl::Result<()> {
    camera.set_on(program)?;
    program
        .set("u_red_only", options.encoding == Encoding::Red)?
        .set("u_lighting", options.id_lighting)?;
    let solid = DrawState::opaque().cull(gl::Face::Back);
    let state = if options.id_blending { solid.blend(Blend::ALPHA) } else { solid };
    for (id, part) in (options.first_id..).zip(parts) {
        part.object.draw(pass, program.set("u_id", id)?, &state)?;
    }
    Ok(())
}

fn ids_by_retro(gl: &mut Gl, camera: &Camera, options: &Options, parts: &[Part]) {
    gl.push_attrib(Bits::ALL);
    fixed_function::look_through(gl, camera);
    gl.enable(Capability::CullFace);
    if !options.id_lighting {
        gl.disable(Capability::Lighting);
    }
    if options.id_blending {
        gl.enable(Capability::Blend);
        gl.blend_color(0.0, 0.0, 0.0, 0.6);
        gl.blend_func(BlendFactor::ConstantAlpha, BlendFactor::OneMinusConstantAlpha);
    }
    for (id, part) in (options.first_id..).zip(parts) {
        let id = if options.encoding == Encoding::Red { id & 255 } else { id };
        let [red, green, blue, _] = id.to_le_bytes().map(|byte| f32::from(byte) / 255.0);
        part.object.colored(vec3(red, green, blue)).glossy(0.0).draw_retro(gl);
    }
    gl.pop_attrib();
}

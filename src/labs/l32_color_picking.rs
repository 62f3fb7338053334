//! What is under the pointer? Draw each object in a color that is its number, and look.

use crate::gl::{Blend, Format, Framebuffer, Rect, Size};
use crate::lab::Pixel;
use crate::prelude::*;
use crate::scene::Screen;
use crate::scene::props::snowmen::{Part, Snowmen};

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
    /// The channels that hold the ID.
    encoding: Encoding = Encoding::Rgb;
    /// A mistake: shade the ID pass, so that an ID depends on where the light is.
    id_lighting: bool = false;
    /// A mistake: leave blending on, so that an ID mixes with the one behind it.
    id_blending: bool = false;
    /// A mistake: smooth the edges of the ID pass, so that two IDs average to a third.
    id_multisampling: bool = false;
}

pub struct ColorPicking {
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
        // A part's ID is its place in this list, from 1. That leaves 0 for the background.
        let parts = self.scene.parts(options.snowmen);
        let hovered = if options.hover { frame.hover() } else { None };
        if let Some(pixel) = frame.click().or(hovered) {
            self.last_pick = Some(self.pick(frame, options, &parts, pixel)?);
        }
        let id = self
            .last_pick
            .map(|([red, green, blue, _], _)| u32::from_le_bytes([red, green, blue, 0]));
        let picked = (1..).zip(&parts).find(|&(own, _)| Some(own) == id).map(|(_, part)| part);

        let camera = frame.camera();
        let solid = DrawState::opaque().cull(gl::Face::Back);
        frame.pass("scene", |pass| {
            self.studio.backdrop(pass, vec3(0.42, 0.62, 0.9), vec3(0.95, 0.97, 1.0))?;
            // Drawn first, the highlighted copy wins the depth test against the plain one.
            let highlighted = picked.map(Part::highlighted);
            let objects = highlighted.iter().chain(parts.iter().map(|part| &part.object));
            self.studio.draw(pass, &camera, objects.chain([&self.scene.ground]), &solid)?;
            self.studio.draw(
                pass,
                &camera,
                &self.scene.shadows(options.snowmen),
                &DrawState::blended(),
            )
        })?;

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
        &self,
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
            camera.projection = pick_matrix(x, y, size) * camera.projection;
            (Size::new(1, 1), Rect::new(0, 0, 1, 1))
        } else {
            (size, Rect::new(x, y, 1, 1))
        };
        let ids = self.draw_ids(frame.gl(), drawn, &camera, options, parts)?;
        Ok((ids.read_color(0, asked)?[0], drawn.area()))
    }

    fn draw_ids(
        &self,
        gl: &Context,
        size: Size,
        camera: &Camera,
        options: &Options,
        parts: &[Part],
    ) -> gl::Result<Framebuffer> {
        let program = &self.id_program;
        camera.set_on(program)?;
        program
            .set("u_red_only", options.encoding == Encoding::Red)?
            .set("u_lighting", options.id_lighting)?;
        let solid = DrawState::opaque().cull(gl::Face::Back);
        let state = if options.id_blending { solid.blend(Blend::ALPHA) } else { solid };
        // A new framebuffer is black, which is ID 0.
        let draws = |pass: &Pass| {
            (1u32..)
                .zip(parts)
                .try_for_each(|(id, part)| part.object.draw(pass, program.set("u_id", id)?, &state))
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

/// Goes after the projection, and blows pixel (`x`, `y`) up to fill the viewport (`gluPickMatrix`).
fn pick_matrix(x: u32, y: u32, size: Size) -> Mat4 {
    let pixels = vec2(size.width as f32, size.height as f32);
    let center = vec2(x as f32 + 0.5, y as f32 + 0.5);
    glm::translation(&(pixels - 2.0 * center).push(0.0)) * glm::scaling(&pixels.push(1.0))
}

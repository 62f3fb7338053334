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
const ONE_PIXEL: Size = Size::new(1, 1);

/// What a pick has read back.
#[derive(Clone, Copy)]
struct Pick {
    color: [u8; 3],
    pixels_drawn: u64,
}

impl Pick {
    /// Red is the lowest byte of the ID, as in id.glsl.
    fn id(self) -> u32 {
        let [red, green, blue] = self.color;
        u32::from_le_bytes([red, green, blue, 0])
    }
}

pub struct ColorPicking {
    retro: Gl,
    studio: Studio,
    id_program: Program,
    palette: Screen,
    scene: Snowmen,
    /// A part's ID is `first_id` plus its index here. That leaves 0 for the background.
    parts: Vec<Part>,
    one_pixel: IdBuffer,
    whole_picture: IdBuffer,
    last_pick: Option<Pick>,
}

impl Lab for ColorPicking {
    const ABOUT: About = About::new(32, "color-picking", "Color picking")
        .summary("Find the object under the pointer by drawing IDs instead of colors.")
        .lesson(include_str!("../../assets/lessons/32-color-picking.md"))
        .orbit(Orbit::new(0.0, 19.0, 11.5).around(0.0, 0.9, -2.0))
        .click("pick");
    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let id_files = ["common/object.vert", "32-color-picking/id.frag"];
        Ok(Self {
            retro: Gl::new(gl, shaders)?,
            studio: Studio::new(gl, shaders)?,
            id_program: Program::new(gl, shaders, &id_files)?,
            palette: Screen::new(gl, shaders, "32-color-picking/palette.frag")?,
            scene: Snowmen::new(gl)?,
            parts: Vec::new(),
            one_pixel: IdBuffer::new(gl)?,
            whole_picture: IdBuffer::new(gl)?,
            last_pick: None,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let options = config.options();
        if config.changed(|options| options.snowmen) {
            self.parts = self.scene.parts(options.snowmen);
        }
        Ok(self.whole_picture.resize(config.size(), options.id_multisampling)?)
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let hovered = if options.hover { frame.hover() } else { None };
        if let Some(pixel) = frame.click().or(hovered) {
            self.last_pick = Some(self.pick(frame, pixel, options)?);
        }
        let id = self.last_pick.map(Pick::id);
        let index = id.and_then(|id| id.checked_sub(options.first_id));
        let picked = index.and_then(|index| self.parts.get(index as usize));
        frame.readout("picked", picked.map(Part::name));

        self.draw_scene(frame, picked.map(Part::highlighted), options)?;
        self.reveal_ids(frame, id, options)?;

        let color = self.last_pick.map(|pick| pick.color);
        frame.readout("id", id);
        frame.readout("pixel", color.map(|[red, green, blue]| format!("{red}, {green}, {blue}")));
        frame.readout("pixels-drawn", self.last_pick.map(|pick| pick.pixels_drawn));
        frame.readout("ids", self.parts.len());
        Ok(())
    }
}

impl ColorPicking {
    /// Draws the IDs, and reads back the one at `pixel`.
    fn pick(&mut self, frame: &Frame, pixel: Pixel, options: &Options) -> gl::Result<Pick> {
        // The pointer counts rows from the top, and OpenGL from the bottom.
        let (x, y) = (pixel.x, frame.size().height - 1 - pixel.y);
        let mut camera = frame.camera();
        let mut wanted = Rect::new(x, y, 1, 1);
        if options.one_pixel {
            // The pick matrix enlarges that pixel until it fills the whole view.
            let center = vec2(x as f32, y as f32).add_scalar(0.5);
            let pick_matrix = fixed_function::pick_matrix(center, 1.0, frame.size());
            camera.projection = pick_matrix * camera.projection;
            wanted = ONE_PIXEL.into();
        }
        let ids = self.draw_ids(&camera, options.one_pixel, options)?;
        let [red, green, blue, _] = ids.read_color(0, wanted)?[0];
        Ok(Pick { color: [red, green, blue], pixels_drawn: ids.size().area() })
    }

    /// The ID pass. It returns the framebuffer that holds the IDs.
    fn draw_ids(
        &mut self,
        camera: &Camera,
        one_pixel: bool,
        options: &Options,
    ) -> gl::Result<&Framebuffer> {
        let buffer = if one_pixel { &self.one_pixel } else { &self.whole_picture };
        let target = if options.id_multisampling { &buffer.multisampled } else { &buffer.ids };
        let parts = &self.parts;
        target.pass("IDs", |pass| {
            // Black is ID 0.
            pass.clear(Clear::all([0.0; 3]))?;
            match options.pipeline {
                Pipeline::Core => draw_ids_core(pass, &self.id_program, camera, options, parts),
                Pipeline::Retro => {
                    self.retro.draw(pass, |gl| draw_ids_retro(gl, camera, options, parts))
                }
            }
        })?;
        if options.id_multisampling {
            target.blit(&buffer.ids, target.size().into())?;
        }
        Ok(&buffer.ids)
    }

    /// The `highlighted` copy of a part is drawn first, so it wins the depth test against the part.
    fn draw_scene(
        &mut self,
        frame: &Frame,
        highlighted: Option<Object>,
        options: &Options,
    ) -> gl::Result<()> {
        let camera = frame.camera();
        match options.pipeline {
            Pipeline::Core => frame.pass("scene", |pass| {
                self.studio.backdrop(pass, SKY[0], SKY[1])?;
                let parts = self.parts.iter().map(|part| &part.object);
                let objects = highlighted.iter().chain(parts).chain([&self.scene.ground]);
                let solid = DrawState::opaque().cull(gl::Face::Back);
                self.studio.draw(pass, &camera, objects, &solid)?;
                let shadows = self.scene.shadows(options.snowmen);
                self.studio.draw(pass, &camera, &shadows, &DrawState::blended())
            }),
            Pipeline::Retro => frame.retro_pass("scene", &mut self.retro, |gl| {
                fixed_function::backdrop(gl, SKY[0], SKY[1]);
                fixed_function::look_through(gl, &camera);
                if let Some(object) = highlighted {
                    object.draw_retro(gl);
                }
                self.scene.draw_retro(gl, &self.parts);
            }),
        }
    }

    /// Shows the ID pass in the right part of the picture.
    fn reveal_ids(
        &mut self,
        frame: &Frame,
        picked_id: Option<u32>,
        options: &Options,
    ) -> gl::Result<()> {
        let Size { width, height } = frame.size();
        let columns = (options.reveal * width as f32) as u32;
        if columns == 0 {
            return Ok(());
        }
        let ids = self.draw_ids(&frame.camera(), false, options)?.color(0)?.clone();
        self.palette.program.set("u_ids", ids)?.set("u_picked", picked_id.unwrap_or(0))?;
        let right = DrawState::overlay().scissor(Rect::new(width - columns, 0, columns, height));
        frame.pass("show the IDs", |pass| self.palette.draw(pass, &right))
    }
}

fn draw_ids_core(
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

fn draw_ids_retro(gl: &mut Gl, camera: &Camera, options: &Options, parts: &[Part]) {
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

/// What the ID pass draws into.
struct IdBuffer {
    ids: Framebuffer,
    /// Only the mistake `id_multisampling` uses it.
    multisampled: Framebuffer,
}

impl IdBuffer {
    fn new(gl: &Context) -> gl::Result<Self> {
        let formats = [Format::Rgba8, Format::Depth24];
        Ok(Self {
            ids: Framebuffer::new(gl, ONE_PIXEL, &formats)?,
            multisampled: Framebuffer::multisampled(gl, ONE_PIXEL, 4, &formats)?,
        })
    }

    fn resize(&mut self, size: Size, multisampling: bool) -> gl::Result<()> {
        self.ids.resize(size)?;
        self.multisampled.resize(if multisampling { size } else { ONE_PIXEL })
    }
}

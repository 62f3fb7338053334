//! OpenGL has no text. A letter is a quad with a piece of a texture; or long ago, a bitmap.

use rasterlab::gl::{
    Attribute, Blend, Buffer, Filter, Format, Primitive, Rect, Sampling, Size, Texture,
    VertexArray, Wrap,
};
use rasterlab::prelude::*;
use rasterlab::retro::Gl;

use crate::helpers::diagram::{BOLD, Diagram, DiagramRenderer, THIN, rectangle};
use crate::helpers::font_atlas::{self, ADVANCE, ATLAS, SIDE};
use crate::helpers::pane::Pane;
use crate::helpers::{fixed_function, palette};

options! {
    /// What is written. A line holds 10 characters of Latin-1.
    text: String = "Ahoy, text".into();
    /// The character that is marked, counted from 0.
    marked: u32 = 0, in 0..=39;
    /// The height of a quad.
    height: f32 = 1.0, in 0.1..=4.0;
    /// Filter the atlas. Off, small letters lose strokes, and large ones get steps.
    filter: bool = true;
    /// Draw the edges of the quads.
    quads: bool = true;
    /// Write the text by glBitmap too. That follows its one point, but never turns or shrinks.
    bitmap: bool = true;
}

const COLUMNS: usize = 10;
/// Where the text of `glBitmap` starts.
const RASTER_POSITION: Vec3 = Vec3::new(-2.3, 0.0, 1.6);

/// One instance for each glyph. Its x and y are the bottom left corner of its square cell, z is
/// the cell's size, and w is the character's code.
struct Glyphs {
    buffer: Buffer<Vec4>,
    array: VertexArray,
}

impl Glyphs {
    fn new(gl: &Context, instances: &[Vec4]) -> gl::Result<Self> {
        let buffer = Buffer::new(gl, instances)?;
        let array =
            VertexArray::new(gl)?.attribute(Attribute::floats(0, 4).per_instance(), &buffer)?;
        Ok(Self { buffer, array })
    }
}

/// Sets the characters in lines of this `height`, and returns an instance for each.
fn lay_out(codes: &[u8], height: f32) -> Vec<Vec4> {
    let top = 0.5 + codes.len().div_ceil(COLUMNS) as f32 * height;
    let mut instances = Vec::new();
    for (index, &code) in codes.iter().enumerate() {
        let (column, line) = ((index % COLUMNS) as f32, (index / COLUMNS) as f32);
        let x = (column - COLUMNS as f32 / 2.0 - 0.5) * ADVANCE * height;
        let y = top - (line + 1.0) * height;
        instances.push(vec4(x, y, height, code.into()));
    }
    instances
}

pub struct Text {
    renderer: DiagramRenderer,
    program: Program,
    retro: Gl,
    atlas: Texture,
    /// The code of each character of the text.
    codes: Vec<u8>,
    text: Glyphs,
    /// All 256 glyphs in a grid, which shows the atlas.
    all_glyphs: Glyphs,
}

impl Lab for Text {
    const ABOUT: About = About::new(30, "text", "Text")
        .summary("Your words as quads from a font atlas, and as the bitmaps of OpenGL 1.x.")
        .lesson(include_str!("../../assets/lessons/30-text.md"))
        .orbit(Orbit::new(-24.0, 12.0, 8.6).around(-0.15, 0.6, 0.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let grid: Vec<_> =
            (0..=255).map(|code| atlas_cell(code).push(1.0).push(code.into())).collect();
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(gl, shaders, &["30-text/glyph.vert", "30-text/glyph.frag"])?,
            retro: Gl::new(gl, shaders)?,
            atlas: Texture::new(gl, Size::new(SIDE as u32, SIDE as u32), Format::R8, &ATLAS)?,
            codes: Vec::new(),
            text: Glyphs::new(gl, &[])?,
            all_glyphs: Glyphs::new(gl, &grid)?,
        })
    }

    fn configure(&mut self, config: &Config<Options>) -> Result<()> {
        let options = config.options();
        if config.changed(|options| options.filter) {
            self.atlas.set_sampling(if options.filter {
                Sampling::trilinear(Wrap::ClampToEdge)
            } else {
                Sampling::new(Filter::Nearest, Wrap::ClampToEdge)
            })?;
        }
        if config.changed(|options| (&options.text, options.height)) {
            self.codes = options.text.chars().map(font_atlas::code_of).collect();
            self.text.buffer.set_data(&lay_out(&self.codes, options.height))?;
        }
        Ok(())
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let (pane, beside) = Pane::beside(frame, 0.56);
        self.renderer.clear(frame)?;
        self.renderer.floor(frame, &pane, 0.0)?;
        self.draw_glyphs(frame, &pane, &self.text, palette::BLUE)?;
        if options.bitmap {
            frame.retro_pass("bitmaps", &mut self.retro, |gl| {
                draw_bitmaps(gl, &pane, &self.codes)
            })?;
        }

        let marked = (options.marked as usize).min(self.codes.len().saturating_sub(1));
        let marked_code = self.codes.get(marked).copied();
        self.renderer.diagram(frame, &pane, &text_diagram(&self.codes, marked, options))?;
        self.draw_atlas(frame, beside, marked_code)?;

        frame.readout("code", marked_code.map(u32::from));
        frame.readout("column", marked_code.map(|code| u32::from(code % 16)));
        frame.readout("row", marked_code.map(|code| u32::from(code / 16)));
        frame.readout("quads", self.codes.len());
        Ok(())
    }
}

impl Text {
    /// Draws all of `glyphs` in one call. The vertex shader makes the four corners of each quad.
    fn draw_glyphs(
        &self,
        frame: &Frame,
        pane: &Pane,
        glyphs: &Glyphs,
        color: Vec3,
    ) -> gl::Result<()> {
        pane.camera.set_on(&self.program)?;
        self.program.set("u_atlas", &self.atlas)?.set("u_ink", color)?;
        let quad = glyphs.array.vertices(Primitive::TriangleStrip).range(0..4);
        let state = DrawState::overlay().blend(Blend::ALPHA);
        pane.pass(frame, "glyphs", |pass| {
            pass.draw(&self.program, quad.instances(glyphs.buffer.len()), &state)
        })
    }

    fn draw_atlas(&self, frame: &Frame, rect: Rect, marked_code: Option<u8>) -> gl::Result<()> {
        let pane = Pane::board(rect, Vec2::repeat(-0.5), Vec2::repeat(16.5));
        self.renderer.diagram(frame, &pane, &atlas_grid(marked_code))?;
        self.draw_glyphs(frame, &pane, &self.all_glyphs, palette::BLACK)
    }
}

/// Only the raster position is transformed. Each bitmap is drawn there, and moves it 16 pixels on.
fn draw_bitmaps(gl: &mut Gl, pane: &Pane, codes: &[u8]) {
    let Rect { x, y, size } = pane.rect;
    gl.viewport(x as i32, y as i32, size.width, size.height);
    fixed_function::load_camera(gl, &pane.camera);
    gl.color3v(palette::RED);
    gl.raster_pos3(RASTER_POSITION.x, RASTER_POSITION.y, RASTER_POSITION.z);
    for &code in codes {
        gl.bitmap([32, 32], [0.0, 30.0], [16.0, 0.0], font_atlas::bitmap(code));
    }
}

/// The edges of the quads, and a dot at the raster position.
fn text_diagram(codes: &[u8], marked: usize, options: &Options) -> Diagram {
    let mut diagram = Diagram::flat();
    let size = vec2(ADVANCE, 1.0) * options.height;
    for (index, glyph) in lay_out(codes, options.height).iter().enumerate() {
        let corners = rectangle(glyph.xy() + vec2(0.25 * options.height, 0.0), size);
        if index == marked {
            diagram.outline(&corners, palette::ORANGE, BOLD);
        } else if options.quads {
            diagram.outline(&corners, palette::GRAY, THIN);
        }
    }
    if options.bitmap {
        diagram.dot(RASTER_POSITION, palette::RED);
    }
    diagram
}

/// The 16 × 16 cells behind the atlas, with that of `marked_code` in orange.
fn atlas_grid(marked_code: Option<u8>) -> Diagram {
    let mut diagram = Diagram::flat();
    diagram.fill(&rectangle(Vec2::zeros(), Vec2::repeat(16.0)), palette::WHITE, 1.0);
    if let Some(code) = marked_code {
        diagram.fill(&rectangle(atlas_cell(code), Vec2::repeat(1.0)), vec3(1.0, 0.72, 0.25), 1.0);
    }
    for line in (0..=16u8).map(f32::from) {
        diagram.line(vec3(line, 0.0, 0.0), vec3(line, 16.0, 0.0), palette::PALE, 1.0);
        diagram.line(vec3(0.0, line, 0.0), vec3(16.0, line, 0.0), palette::PALE, 1.0);
    }
    diagram
}

/// The bottom left corner of a character's cell in that grid.
fn atlas_cell(code: u8) -> Vec2 {
    vec2(code % 16, 15 - code / 16).cast()
}

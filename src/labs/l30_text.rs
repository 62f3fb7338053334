//! OpenGL has no text. A letter is a quad with a piece of a texture; or long ago, a bitmap.

use rasterlab::gl::{
    Attribute, Blend, Buffer, Filter, Format, Primitive, Sampling, Size, Texture, VertexArray, Wrap,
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

pub struct Text {
    renderer: DiagramRenderer,
    program: Program,
    retro: Gl,
    atlas: Texture,
}

impl Lab for Text {
    const ABOUT: About = About::new(30, "text", "Text")
        .summary("Your words as quads from a font atlas, and as the bitmaps of OpenGL 1.x.")
        .lesson(include_str!("../../assets/lessons/30-text.md"))
        .orbit(Orbit::new(-24.0, 12.0, 8.6).around(-0.15, 0.6, 0.0));

    type Options = Options;

    fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            renderer: DiagramRenderer::new(gl, shaders)?,
            program: Program::new(gl, shaders, &["30-text/glyph.vert", "30-text/glyph.frag"])?,
            retro: Gl::new(gl, shaders)?,
            atlas: Texture::new(gl, Size::new(SIDE as u32, SIDE as u32), Format::R8, &ATLAS)?,
        })
    }

    fn draw(&mut self, frame: &Frame, options: &Options) -> Result<()> {
        let Self { renderer, program, retro, atlas } = self;
        atlas.set_sampling(match options.filter {
            true => Sampling::trilinear(Wrap::ClampToEdge),
            false => Sampling::new(Filter::Nearest, Wrap::ClampToEdge),
        })?;
        // One instance for each glyph: its cell's bottom left corner, its size and its code.
        let draw = |pane: &Pane, glyphs: &[Vec4], color: Vec3| {
            let array = VertexArray::new(frame.gl())?.attribute(
                Attribute::floats(0, 4).per_instance(),
                &Buffer::new(frame.gl(), glyphs)?,
            )?;
            pane.camera.set_on(program.set("u_atlas", &*atlas)?.set("u_ink", color)?)?;
            let quads =
                array.vertices(Primitive::TriangleStrip).range(0..4).instances(glyphs.len());
            pane.pass(frame, "glyphs", |pass| {
                pass.draw(program, quads, &DrawState::overlay().blend(Blend::ALPHA))
            })
        };

        let codes = Vec::from_iter(options.text.chars().map(font_atlas::code_of));
        let marked = (options.marked as usize).min(codes.len().saturating_sub(1));
        let (pane, room) = Pane::beside(frame, 0.56);
        let top = codes.len().div_ceil(COLUMNS) as f32 * options.height;
        let glyph = |(place, &code): (usize, &u8)| {
            let (column, line) =
                ((place % COLUMNS) as f32 - COLUMNS as f32 / 2.0, (place / COLUMNS) as f32);
            vec4(
                (column - 0.5) * ADVANCE * options.height,
                0.5 + top - (line + 1.0) * options.height,
                options.height,
                code.into(),
            )
        };
        let (glyphs, mut diagram) =
            (Vec::from_iter(codes.iter().enumerate().map(glyph)), Diagram::flat());
        renderer.clear(frame)?;
        renderer.floor(frame, &pane, 0.0)?;
        draw(&pane, &glyphs, palette::BLUE)?;
        for (place, own) in
            glyphs.iter().enumerate().filter(|&(place, _)| options.quads || place == marked)
        {
            let corners = rectangle(own.xy() + vec2(0.25 * own.z, 0.0), vec2(ADVANCE, 1.0) * own.z);
            if place == marked {
                diagram.outline(&corners, palette::ORANGE, BOLD)
            } else {
                diagram.outline(&corners, palette::GRAY, THIN)
            }
        }
        let anchor = vec3(-2.3, 0.0, 1.6);
        if options.bitmap {
            diagram.dot(anchor, palette::RED);
            frame.retro_pass("bitmaps", retro, |gl| {
                let gl::Rect { x, y, size } = pane.rect;
                gl.viewport(x as i32, y as i32, size.width, size.height);
                fixed_function::load_camera(gl, &pane.camera);
                gl.color3v(palette::RED);
                gl.raster_pos3(anchor.x, anchor.y, anchor.z);
                codes.iter().for_each(|&code| {
                    gl.bitmap([32, 32], [0.0, 30.0], [16.0, 0.0], font_atlas::bitmap(code))
                });
            })?;
        }
        renderer.diagram(frame, &pane, &diagram)?;

        // The atlas is shown by its own 256 glyphs.
        let (board, mut diagram) =
            (Pane::board(room, Vec2::repeat(-0.5), Vec2::repeat(16.5)), Diagram::flat());
        let cell = |code: u8| vec2(code % 16, 15 - code / 16).cast::<f32>();
        let code = codes.get(marked).copied();
        diagram.fill(&rectangle(Vec2::zeros(), Vec2::repeat(16.0)), palette::WHITE, 1.0);
        code.inspect(|&code| {
            diagram.fill(&rectangle(cell(code), Vec2::repeat(1.0)), vec3(1.0, 0.72, 0.25), 1.0)
        });
        for line in (0..=16u8).map(f32::from) {
            diagram.line(vec3(line, 0.0, 0.0), vec3(line, 16.0, 0.0), palette::PALE, 1.0);
            diagram.line(vec3(0.0, line, 0.0), vec3(16.0, line, 0.0), palette::PALE, 1.0);
        }
        renderer.diagram(frame, &board, &diagram)?;
        draw(
            &board,
            &Vec::from_iter((0..=255).map(|code| cell(code).push(1.0).push(code.into()))),
            palette::BLACK,
        )?;

        frame.readout("code", code.map(u32::from));
        frame.readout("column", code.map(|own| u32::from(own % 16)));
        frame.readout("row", code.map(|own| u32::from(own / 16)));
        frame.readout("quads", codes.len());
        Ok(())
    }
}

//! Draws text in a scene. A label faces the eye, keeps its size at any distance, and has a halo
//! that sets it off from the background.

use ab_glyph::{Font, FontRef, OutlinedGlyph, ScaleFont};
use rasterlab::gl::{
    Attribute, Blend, Buffer, Context, DrawState, Format, Pass, Primitive, Program, Result,
    Shaders, Size, Texture, Usage, VertexArray,
};
use rasterlab::glm::{Vec2, Vec3, Vec4, vec2, vec4};

use super::label_layout::{Label, LabelBox};
use crate::helpers::palette;
use crate::helpers::pane::Pane;

/// The height of a line of text, as a fraction of the picture's height.
const LINE_HEIGHT: f32 = 1.0 / 29.0;
/// In pixels.
const MAX_LINE_HEIGHT: f32 = 160.0;
/// A label may come from the user's file, and so be of any length.
const MAX_LETTERS: usize = 120;
/// Every driver takes a texture of this height.
const MAX_TEXTURE_HEIGHT: usize = 1024;

pub struct LabelRenderer {
    program: Program,
    font: FontRef<'static>,
    /// The labels of one draw, one above the other. Like `quads`, it is filled again for each draw.
    texture: Texture,
    /// The two inputs of label.vert, for each label.
    quads: Buffer<[Vec4; 2]>,
    array: VertexArray,
}

struct PlacedLabel {
    glyphs: Vec<OutlinedGlyph>,
    bounds: LabelBox,
    color: Vec3,
}

impl LabelRenderer {
    pub fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        let program = Program::new(gl, shaders, &["common/label.vert", "common/label.frag"])?;
        let texture = Texture::empty(gl, Size::new(1, 1), Format::R8)?;
        program.set("u_letters", &texture)?.set("u_paper", palette::PAPER)?;

        let quads = Buffer::with_usage(gl, &[], Usage::StreamDraw)?;
        let array = VertexArray::new(gl)?
            .attribute(Attribute::floats(0, 4).per_instance(), &quads)?
            .attribute(Attribute::floats(1, 4).offset(size_of::<Vec4>()).per_instance(), &quads)?;
        let font = FontRef::try_from_slice(dejavu::sans::regular()).expect("the font is built in");
        Ok(Self { program, font, texture, quads, array })
    }

    pub fn draw(&self, pass: &Pass, pane: &Pane, labels: &[Label]) -> Result<()> {
        // A narrow picture gets smaller letters.
        let Size { width, height } = pass.framebuffer_size();
        let picture_height = (height as f32).min(width as f32 / 1.3);
        let line_height = (picture_height * LINE_HEIGHT).round().clamp(1.0, MAX_LINE_HEIGHT);

        let mut boxes = Vec::new();
        let mut placed = Vec::new();
        for label in labels {
            let (glyphs, size) = self.lay_out(&label.text, line_height);
            if let Some(bounds) = LabelBox::find(label.place, size, pane, &boxes) {
                boxes.push(bounds);
                placed.push(PlacedLabel { glyphs, bounds, color: label.color });
            }
        }
        let Some(first) = boxes.first() else { return Ok(()) };
        let label_height = first.size.y as usize;

        self.program
            .set("u_viewport", pane.size())?
            .set("u_halo", (line_height / 10.0).max(1.0))?;
        for batch in placed.chunks(MAX_TEXTURE_HEIGHT / label_height) {
            self.draw_batch(pass, batch, label_height)?;
        }
        Ok(())
    }

    /// The glyphs of `text`, and the size of a box that holds them with their halo.
    fn lay_out(&self, text: &str, line_height: f32) -> (Vec<OutlinedGlyph>, Vec2) {
        let font = self.font.as_scaled(line_height);
        let margin = (line_height / 8.0).ceil();
        let baseline = margin + font.ascent().round();
        let mut x = margin;
        let mut glyphs = Vec::new();
        for letter in text.chars().take(MAX_LETTERS) {
            let id = font.glyph_id(letter);
            glyphs
                .extend(font.outline_glyph(id.with_scale_and_position(line_height, (x, baseline))));
            x += font.h_advance(id);
        }
        (glyphs, vec2((x + margin).ceil(), line_height + 2.0 * margin))
    }

    /// Rasterizes the labels into the texture, and draws a quad for each.
    fn draw_batch(&self, pass: &Pass, labels: &[PlacedLabel], label_height: usize) -> Result<()> {
        let widest = labels.iter().map(|label| label.bounds.size.x as usize).max().unwrap_or(1);
        let width = widest.min(pass.gl().driver().max_size as usize);
        let mut texels = Vec::new();
        let mut quads = Vec::new();
        for (number, label) in labels.iter().enumerate() {
            texels.extend(rasterize(&label.glyphs, width, label_height));
            let LabelBox { low, size } = label.bounds;
            let first_row = (number * label_height) as f32;
            quads.push([vec4(low.x, low.y, size.x, size.y), label.color.push(first_row)]);
        }
        let size = Size::new(width as u32, (label_height * labels.len()) as u32);
        self.texture.set_image(size, &texels)?;
        self.quads.set_data(&quads)?;

        let corners = self.array.vertices(Primitive::TriangleStrip).range(0..4);
        let state = DrawState::overlay().blend(Blend::ALPHA);
        pass.draw(&self.program, corners.instances(labels.len()), &state)
    }
}

/// How much of each texel the glyphs cover, bottom row first.
fn rasterize(glyphs: &[OutlinedGlyph], width: usize, height: usize) -> Vec<u8> {
    let mut texels = vec![0u8; width * height];
    for glyph in glyphs {
        let corner = glyph.px_bounds().min;
        glyph.draw(|x, y, coverage| {
            let (x, y) = ((corner.x + x as f32) as usize, (corner.y + y as f32) as usize);
            if x < width && y < height {
                // The exponent makes thin strokes a little bolder.
                let texel = &mut texels[(height - 1 - y) * width + x];
                *texel = texel.saturating_add((coverage.powf(0.8) * 255.0) as u8);
            }
        });
    }
    texels
}

//! Words in a scene. They face the eye, keep their size, and have a halo to stand out by.

use ab_glyph::{Font, FontRef, OutlinedGlyph, ScaleFont};
use rasterlab::gl::{
    Attribute, Blend, Buffer, Context, DrawState, Format, Pass, Program, Result, Shaders, Size,
    Texture, VertexArray,
};
use rasterlab::glm::{Vec2, Vec3, vec2};

use crate::helpers::palette;
use crate::helpers::pane::Pane;

/// The height of a line, as a share of a picture of 3:2.
const LINE_HEIGHT: f32 = 1.0 / 29.0;
/// Past this many pixels the letters stop growing.
const TALLEST: f32 = 160.0;
/// A label may come from the user's file.
const MOST_LETTERS: usize = 120;
/// Every driver takes a texture of this size.
const LONGEST_SIDE: u32 = 1024;

pub struct Label {
    pub place: Place,
    pub text: String,
    pub color: Vec3,
}

#[derive(Clone, Copy)]
pub enum Place {
    On(Vec3),
    /// Beside `at`, on the side away from `from`; or above it, if they are one point.
    Beyond {
        from: Vec3,
        at: Vec3,
    },
    TopLeft,
}

pub struct LabelRenderer {
    gl: Context,
    program: Program,
    font: FontRef<'static>,
}

/// A label with its letters, and its box in pixels from the pane's bottom left.
struct PlacedLabel {
    letters: Vec<OutlinedGlyph>,
    low: Vec2,
    size: Vec2,
    color: Vec3,
}

impl LabelRenderer {
    pub fn new(gl: &Context, shaders: &Shaders) -> Result<Self> {
        Ok(Self {
            gl: gl.clone(),
            program: Program::new(gl, shaders, &["common/label.vert", "common/label.frag"])?,
            font: FontRef::try_from_slice(dejavu::sans::regular()).expect("the font is built in"),
        })
    }

    pub fn draw(&self, pass: &Pass, pane: &Pane, labels: &[Label]) -> Result<()> {
        if labels.is_empty() {
            return Ok(());
        }
        let Size { width, height } = pass.target().0.size();
        let line =
            ((height as f32).min(width as f32 / 1.3) * LINE_HEIGHT).round().clamp(1.0, TALLEST);
        let mut placed = Vec::new();
        for label in labels {
            let (letters, size) = self.spell(&label.text, line);
            let low = corner_of(label.place, size, pane, &placed);
            placed.extend(low.map(|low| PlacedLabel { letters, low, size, color: label.color }));
        }

        self.program.set("u_viewport", pane.size())?.set("u_halo", (line / 10.0).max(1.0))?;
        let per_texture =
            LONGEST_SIDE as usize / placed.first().map_or(1, |own| own.size.y as usize);
        placed.chunks(per_texture).try_for_each(|some| self.draw_batch(pass, some))
    }

    /// The letters of `text`, and the size of a box that holds them with their halo.
    fn spell(&self, text: &str, line: f32) -> (Vec<OutlinedGlyph>, Vec2) {
        let (font, margin) = (self.font.as_scaled(line), (line / 8.0).ceil());
        let mut pen = margin;
        let letter = |letter: char| {
            let id = font.glyph_id(letter);
            let glyph = id.with_scale_and_position(line, (pen, margin + font.ascent().round()));
            pen += font.h_advance(id);
            font.outline_glyph(glyph)
        };
        let letters = text.chars().take(MOST_LETTERS).filter_map(letter).collect();
        (letters, vec2((pen + margin).ceil(), line + 2.0 * margin))
    }

    /// Paints the labels into one texture, a row each, and draws a quad for each.
    fn draw_batch(&self, pass: &Pass, placed: &[PlacedLabel]) -> Result<()> {
        let width = placed.iter().fold(1, |most, own| most.max(own.size.x as usize));
        let (width, row) =
            (width.min(self.gl.driver().max_size as usize), placed[0].size.y as usize);
        let (mut coverage, mut quads) = (vec![0u8; width * row * placed.len()], Vec::new());
        for (number, (label, texels)) in
            placed.iter().zip(coverage.chunks_mut(width * row)).enumerate()
        {
            for letter in &label.letters {
                let corner = letter.px_bounds().min;
                letter.draw(|x, y, share| {
                    let (x, y) = ((corner.x + x as f32) as usize, (corner.y + y as f32) as usize);
                    if x < width && y < row {
                        let texel = &mut texels[(row - 1 - y) * width + x];
                        *texel = texel.saturating_add((share.powf(0.8) * 255.0) as u8);
                    }
                });
            }
            let PlacedLabel { low, size, color, .. } = label;
            quads.push([
                low.x,
                low.y,
                size.x,
                size.y,
                color.x,
                color.y,
                color.z,
                (number * row) as f32,
            ]);
        }

        let size = Size::new(width as u32, (row * placed.len()) as u32);
        self.program.set("u_letters", Texture::new(&self.gl, size, Format::R8, &coverage)?)?;
        self.program.set("u_paper", palette::PAPER)?;
        let quads = Buffer::new(&self.gl, &quads)?;
        let array = VertexArray::new(&self.gl)?
            .attribute(Attribute::floats(0, 4).per_instance(), &quads)?
            .attribute(Attribute::floats(1, 4).offset(16).per_instance(), &quads)?;
        let corners = array.vertices(rasterlab::gl::Primitive::TriangleStrip).range(0..4);
        pass.draw(
            &self.program,
            corners.instances(placed.len()),
            &DrawState::overlay().blend(Blend::ALPHA),
        )
    }
}

/// The bottom left of a label of this `size`, or `None` if what it names is out of sight.
fn corner_of(place: Place, size: Vec2, pane: &Pane, earlier: &[PlacedLabel]) -> Option<Vec2> {
    let seen =
        |point| pane.project(point).filter(|at| pane.contains(*at)).map(|at| at - pane.corner());
    let (middle, shifts): (_, &[f32]) = match place {
        Place::On(point) => (seen(point)?, &[0.0]),
        Place::TopLeft => (
            vec2(size.x + 0.8 * size.y, 2.0 * pane.size().y - 1.6 * size.y) / 2.0,
            &[0.0, -1.0, -2.0, -3.0, -4.0],
        ),
        Place::Beyond { from, at } => {
            let away = pane.project(at)? - pane.project(from)?;
            let away = away.try_normalize(0.5).unwrap_or(Vec2::y());
            let reach = (size / 2.0).add_scalar(if from == at { 0.4 } else { 0.15 } * size.y);
            (seen(at)? + away.component_mul(&reach) / away.amax(), &[0.0, 0.8, -0.8, -1.8, 1.6])
        }
    };
    let shifted = |rows: &f32| {
        (middle + Vec2::y() * size.y * *rows - size / 2.0)
            .inf(&(pane.size() - size))
            .map(|own| own.max(0.0).round())
    };
    let is_free = |low: &Vec2| {
        let overlap =
            |other: &PlacedLabel| (low + size).inf(&(other.low + other.size)) - low.sup(&other.low);
        earlier.iter().all(|other| overlap(other).min() < 0.3 * size.y)
    };
    shifts.iter().map(shifted).find(is_free).or(Some(shifted(&0.0)))
}

//! The floats of six vertices as a row of boxes, with each attribute's offset and stride.

use rasterlab::glm::{vec2, vec3};

use super::primitive_diagram::colors;
use crate::helpers::diagram::{Diagram, THIN, rectangle};
use crate::helpers::palette;

const BOX: f32 = 0.37;
const LEFT: f32 = -15.0 * BOX;
const BOTTOM: f32 = -3.7;
const TOP: f32 = BOTTOM + 0.5;

/// Where an attribute's floats are in a buffer. The stride and the offset are in bytes.
#[derive(Clone, Copy)]
pub struct ArrayLayout {
    pub size: usize,
    pub stride: usize,
    pub offset: usize,
}

/// `layout` has the position and then the color.
pub fn draw(
    diagram: &mut Diagram,
    layout: [ArrayLayout; 2],
    is_two_buffers: bool,
    is_interleaved: bool,
) {
    let gap = if is_two_buffers { 0.2 } else { 0.0 };
    for float in 0..30usize {
        let (vertex, part) = match (is_interleaved, float.checked_sub(12)) {
            (true, _) => (float / 5, float % 5),
            (false, None) => (float / 2, float % 2),
            (false, Some(rest)) => (rest / 3, 2 + rest % 3),
        };
        let left = LEFT + BOX * float as f32 + if float < 12 { -gap } else { gap };
        let corners = rectangle(vec2(left, BOTTOM), vec2(BOX, TOP - BOTTOM));
        diagram.fill(&corners, colors()[vertex], if part < 2 { 0.3 } else { 0.85 });
        diagram.outline(&corners, palette::GRAY, THIN);
        diagram.text((corners[0] + corners[2]) / 2.0, &"xyrgb"[part..=part], palette::BLACK);
    }

    let sides = [
        (LEFT - gap, TOP, 1.0, palette::BLUE),
        (LEFT + if is_two_buffers { 12.0 * BOX + gap } else { 0.0 }, BOTTOM, -1.0, palette::RED),
    ];
    let attributes = ["position", "color"].into_iter().zip(layout);
    for ((name, layout), (start, edge, outward, color)) in attributes.zip(sides) {
        let ArrayLayout { stride, offset, .. } = layout;
        let at = |vertex: usize, away: f32| {
            vec3(start + (offset + vertex * stride) as f32 / 4.0 * BOX, edge + outward * away, 0.0)
        };
        for vertex in 0..6 {
            diagram.line(at(vertex, 0.0), at(vertex, 0.36), color, 2.5);
        }
        (0..5).for_each(|vertex| diagram.arrow(at(vertex, 0.24), at(vertex + 1, 0.24), color, ""));
        let text = format!("{name}: offset {offset}, stride {stride} bytes");
        diagram.text((at(0, 0.62) + at(5, 0.62)) / 2.0, &text, color);
    }
}

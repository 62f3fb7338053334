//! Six vertices, and the drawings that explain how OpenGL joins them.

use rasterlab::glm::{self, Mat4, Vec2, Vec3, vec2, vec3};

use crate::helpers::diagram::{Diagram, THIN, rectangle};
use crate::helpers::palette;

pub const ZIGZAG: [[f32; 2]; 6] =
    [[-3.8, 1.5], [-2.5, -1.5], [-0.8, 1.5], [0.7, -1.5], [2.3, 1.5], [3.8, -1.5]];
pub const RING: [[f32; 2]; 6] =
    [[0.0, -1.5], [3.6, -1.2], [2.7, 1.1], [0.0, 1.6], [-2.7, 1.1], [-3.6, -1.2]];

/// The color of each vertex.
pub fn colors() -> [Vec3; 6] {
    [0.0, 0.11, 0.3, 0.48, 0.63, 0.8].map(palette::hue)
}

/// A row of cards with these `captions`. The `chosen` one is highlighted.
pub fn cards(captions: [&str; 7], chosen: usize) -> Diagram {
    let mut diagram = Diagram::flat();
    for (number, caption) in captions.into_iter().enumerate() {
        let center = card_center(number);
        let color = if number == chosen { vec3(1.0, 0.9, 0.66) } else { palette::WHITE };
        diagram.fill(&rectangle(center - vec2(0.8, 0.95), vec2(1.6, 1.5)), color, 1.0);
        diagram.text(vec3(center.x, 2.85, 0.0), caption, palette::BLACK);
    }
    diagram
}

/// The model matrix that shrinks the six vertices onto card `number`.
pub fn onto_card(number: usize) -> Mat4 {
    glm::translation(&card_center(number).push(0.0)) * glm::scaling(&vec3(0.17, 0.23, 1.0))
}

fn card_center(number: usize) -> Vec2 {
    vec2(1.68 * (number as f32 - 3.0), 3.55)
}

/// Shows which way each line runs, and the winding order of each triangle.
pub fn show_order(diagram: &mut Diagram, positions: &[Vec3], primitives: &[Vec<usize>]) {
    for indices in primitives {
        let vertices: Vec<Vec3> = indices.iter().map(|&index| positions[index]).collect();
        match vertices[..] {
            [from, to] => {
                diagram.arrow(from.lerp(&to, 0.45), from.lerp(&to, 0.55), palette::BLACK, "");
            }
            [a, b, c] => {
                let (center, turn) = ((a + b + c) / 3.0, (b - a).cross(&(c - a)).z.signum());
                let arc = |t: f32| {
                    let (sin, cos) = (5.0 * t * turn).sin_cos();
                    center + vec3(cos, sin, 0.0) * 0.42
                };
                diagram.outline(&vertices, palette::BLACK, THIN);
                diagram.curve(|t| arc(0.9 * t), palette::BLACK, 3.0);
                diagram.arrow(arc(0.88), arc(1.0), palette::BLACK, "");
                diagram.text(center, if turn > 0.0 { "ccw" } else { "cw" }, palette::BLACK);
            }
            _ => {}
        }
    }
}

pub fn number_vertices(diagram: &mut Diagram, positions: &[Vec3]) {
    for (number, position) in positions.iter().enumerate() {
        let outside = position + Vec3::y() * 0.42f32.copysign(position.y);
        diagram.text(outside, &number.to_string(), palette::BLACK);
    }
}

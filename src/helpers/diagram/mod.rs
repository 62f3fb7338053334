//! What is drawn over a scene to explain it: arrows, axes, frustums, planes, labels and handles.

mod fills;
mod label_layout;
mod labels;
mod renderer;

use std::f32::consts::TAU;

use rasterlab::geometry::{MeshData, Vertex};
use rasterlab::glm::{Mat4, Vec2, Vec3, vec3};
use rasterlab::lab::Handle;
use rasterlab::scene::{Camera, Mark};

use crate::helpers::algorithms::transforms::across;
use crate::helpers::palette;

pub use self::label_layout::{Label, Place};
pub use self::renderer::DiagramRenderer;

/// Widths of lines.
pub const THIN: f32 = 1.6;
pub const BOLD: f32 = 3.5;

/// Fills are drawn first and labels last. Within each kind, what comes later lies on top.
#[derive(Default)]
pub struct Diagram {
    /// Whether it is drawn without the depth test, so that nothing in the scene hides it.
    pub is_flat: bool,
    pub fills: MeshData,
    pub marks: Vec<Mark>,
    pub marks_on_top: Vec<Mark>,
    pub labels: Vec<Label>,
    pub handles: Vec<Handle>,
}

impl Diagram {
    /// An empty diagram that nothing in the scene hides.
    pub fn flat() -> Self {
        Self { is_flat: true, ..Self::default() }
    }

    pub fn line(&mut self, from: Vec3, to: Vec3, color: Vec3, width: f32) {
        self.marks.push(Mark::line(from, to, color, width));
    }

    pub fn dashed(&mut self, from: Vec3, to: Vec3, color: Vec3) {
        self.marks.push(Mark::line(from, to, color, THIN).dashed());
    }

    pub fn path(&mut self, points: impl IntoIterator<Item = Vec3>, color: Vec3, width: f32) {
        let points = Vec::from_iter(points);
        for pair in points.windows(2) {
            self.line(pair[0], pair[1], color, width);
        }
    }

    /// A path that returns to its start.
    pub fn outline(&mut self, corners: &[Vec3], color: Vec3, width: f32) {
        self.path(corners.iter().chain(corners.first()).copied(), color, width);
    }

    /// The curve `point(t)` for t from 0 to 1.
    pub fn curve(&mut self, point: impl Fn(f32) -> Vec3, color: Vec3, width: f32) {
        self.path((0..=48u8).map(|step| point(f32::from(step) / 48.0)), color, width);
    }

    /// The circle through `center` + `u` and `center` + `v`, where `u` and `v` are perpendicular.
    pub fn circle(&mut self, center: Vec3, [u, v]: [Vec3; 2], color: Vec3, width: f32) {
        self.curve(|t| center + u * (TAU * t).cos() + v * (TAU * t).sin(), color, width);
    }

    /// Fills a convex polygon.
    pub fn fill(&mut self, corners: &[Vec3], color: Vec3, opacity: f32) {
        self.fills.append(polygon(corners).edited(|vertex| vertex.color = color.push(opacity)));
    }

    /// A transparent polygon with an outline.
    pub fn tinted_polygon(&mut self, corners: &[Vec3], color: Vec3) {
        self.fill(corners, color, 0.18);
        self.outline(corners, color, THIN);
    }

    /// A tinted square in the plane through `center` with this unit `normal`.
    pub fn plane(&mut self, center: Vec3, normal: Vec3, half_side: f32, color: Vec3) {
        let [u, v] = across(normal).map(|side| side * half_side);
        let corners = [center - u - v, center + u - v, center + u + v, center - u + v];
        self.tinted_polygon(&corners, color);
    }

    /// A dot, which shows through whatever is in front of it.
    pub fn dot(&mut self, at: Vec3, color: Vec3) {
        self.marks_on_top.extend([Mark::dot(at, palette::WHITE, 14.0), Mark::dot(at, color, 10.0)]);
    }

    /// An arrow with `name` beyond its tip. The name may be empty.
    pub fn arrow(&mut self, from: Vec3, to: Vec3, color: Vec3, name: &str) {
        self.marks.push(Mark::line(from, to, color, 3.0).with_head());
        self.write(Place::Beyond { from, at: to }, name, color);
    }

    /// The columns of `matrix`: its three axes, from its origin.
    pub fn axes(&mut self, matrix: &Mat4, length: f32, names: [&str; 3]) {
        let origin = matrix.column(3).xyz();
        for (axis, (color, name)) in palette::AXES.into_iter().zip(names).enumerate() {
            self.arrow(origin, origin + matrix.column(axis).xyz() * length, color, name);
        }
    }

    /// The twelve edges of the cube from −1 to 1, with each corner moved to `place(corner)`.
    pub fn wire_box(&mut self, place: impl Fn(Vec3) -> Vec3, color: Vec3, width: f32) {
        let [back, front] = [-1.0, 1.0].map(|z| square(z).map(&place));
        self.outline(&back, color, width);
        self.outline(&front, color, width);
        for (from, to) in back.into_iter().zip(front) {
            self.line(from, to, color, width);
        }
    }

    /// The view frustum of `camera`. Returns the corners of its near plane and of its far plane.
    pub fn frustum(&mut self, camera: &Camera, color: Vec3) -> [[Vec3; 4]; 2] {
        let to_world = camera.to_world();
        let place = |ndc: Vec3| {
            let point = to_world * ndc.push(1.0);
            point.xyz() / point.w
        };
        let planes = [-1.0, 1.0].map(|z| square(z).map(place));
        self.fill(&planes[0], color, 0.25);
        self.fill(&planes[1], color, 0.08);
        self.wire_box(place, color, 2.0);
        planes
    }

    /// Writes `text` just above `at`, or nearby if it would cover an earlier label there.
    pub fn label(&mut self, at: Vec3, text: &str, color: Vec3) {
        self.write(Place::Beyond { from: at, at }, text, color);
    }

    /// Writes `text` with its center at `at`.
    pub fn text(&mut self, at: Vec3, text: &str, color: Vec3) {
        self.write(Place::On(at), text, color);
    }

    /// Writes `text` in the pane's top left corner, below any earlier caption.
    pub fn caption(&mut self, text: &str, color: Vec3) {
        self.write(Place::TopLeft, text, color);
    }

    pub fn write(&mut self, place: Place, text: &str, color: Vec3) {
        if !text.is_empty() {
            self.labels.push(Label { place, text: text.into(), color });
        }
    }

    /// A ringed dot, which the user can drag.
    pub fn handle(&mut self, handle: Handle, color: Vec3, name: &str) {
        let at = handle.position();
        let rings = [(color, 24.0), (palette::WHITE, 19.0), (color, 12.0)];
        self.marks_on_top.extend(rings.map(|(color, width)| Mark::dot(at, color, width)));
        self.label(at, name, color);
        self.handles.push(handle);
    }
}

/// A convex polygon as a fan of triangles.
pub fn polygon(corners: &[Vec3]) -> MeshData {
    let vertex = |&position| Vertex::new(position, Vec3::y(), Vec2::zeros());
    let triangles = (2..corners.len() as u32).map(|last| [0, last - 1, last]).collect();
    MeshData { vertices: corners.iter().map(vertex).collect(), triangles }
}

/// The corners of the square from −1 to 1 at this `z`, counterclockwise from the bottom left.
pub fn square(z: f32) -> [Vec3; 4] {
    [vec3(-1.0, -1.0, z), vec3(1.0, -1.0, z), vec3(1.0, 1.0, z), vec3(-1.0, 1.0, z)]
}

/// The corners of a rectangle in the xy plane, counterclockwise from its bottom left, `low`.
pub fn rectangle(low: Vec2, size: Vec2) -> [Vec3; 4] {
    square(0.0)
        .map(|corner| (low + size.component_mul(&corner.xy().add_scalar(1.0)) / 2.0).push(0.0))
}

//! From a shape to clipped points, lines and polygons, each sent where the render mode says.

use nalgebra_glm::{Vec3, Vec4};

use super::Corner;
use super::clip::Volume;
use super::vertex::Vertex;
use crate::retro::enums::{Capability::*, PolygonMode, Primitive, RenderMode, ShadeModel, Winding};
use crate::retro::error::Outcome;
use crate::retro::machine::Machine;
use crate::retro::names;
use crate::retro::record::{Kind, Part, Shape, fan};
use crate::retro::state::{POSITION, Slots};

/// How many pixels a line has had since its stipple began. `None` before its first segment.
type Stipple = Option<f32>;

impl Machine {
    pub fn draw_on_cpu(&mut self, shape: &Shape) -> Outcome {
        let (vertices, volume) = (self.process_all(shape), Volume::of(&self.state));
        let is_flat = self.state.lighting.shade_model == ShadeModel::Flat;
        let mut corners = Vec::new();
        for (primitive, range) in &shape.runs {
            let vertex = |n: usize| &vertices[shape.vertex_at(range.start + n)];
            let colored = |n: usize, provoking: usize| Vertex {
                colors: vertex(if is_flat { provoking } else { n }).colors,
                starts_edge: vertex(n).starts_edge || !primitive.has_edge_flags(),
                ..*vertex(n)
            };
            match primitive.kind() {
                Kind::Points => {
                    for point in (0..range.len()).map(vertex).filter(|point| volume.contains(point))
                    {
                        self.emit_point(&Corner::new(point, 0, self.state.viewport))?;
                    }
                }
                Kind::Lines => {
                    let mut stipple = None;
                    for [from, to] in primitive.segments(range.len()) {
                        stipple = stipple.filter(|_| *primitive != Primitive::Lines);
                        if let Some(ends) = volume.clip_line([colored(from, to), colored(to, to)]) {
                            let [from, to] =
                                ends.map(|end| Corner::new(&end, 0, self.state.viewport));
                            self.emit_line(&from, &to, &mut stipple)?;
                        }
                    }
                }
                Kind::Triangles => {
                    let mut outcome = Ok(());
                    primitive.polygons(range.len(), |around, provoking| {
                        corners.clear();
                        corners.extend(around.iter().map(|&n| colored(n, around[provoking])));
                        let hub = primitive.hub(provoking, is_flat);
                        outcome = outcome.and(self.emit_polygon(&volume, &corners, hub));
                    });
                    outcome?;
                }
            }
        }
        Ok(())
    }

    fn process_all(&mut self, shape: &Shape) -> Vec<Vertex> {
        if self.render_mode == RenderMode::Select {
            return shape.vertices.column(POSITION).map(|position| self.place(position)).collect();
        }
        self.load_matrices(Slots::MATRICES);
        let (mut values, wanted) = (self.state.current, self.vertex_inputs());
        let process = |vertex| {
            shape.vertices.read(vertex, &mut values);
            self.process(&values, wanted)
        };
        (0..shape.vertices.len()).map(process).collect()
    }

    fn emit_point(&mut self, point: &Corner) -> Outcome {
        match self.render_mode {
            RenderMode::Render => return self.draw_point(point),
            RenderMode::Select => self.selection.hit(point.window.z),
            RenderMode::Feedback => self.feedback.add(names::POINT_TOKEN, &[*point]),
        }
        Ok(())
    }

    fn emit_line(&mut self, from: &Corner, to: &Corner, stipple: &mut Stipple) -> Outcome {
        let token = if stipple.is_none() { names::LINE_RESET_TOKEN } else { names::LINE_TOKEN };
        let counted = stipple.get_or_insert(0.0);
        match self.render_mode {
            RenderMode::Render => return self.draw_line(from, to, counted),
            RenderMode::Select => {
                [from, to].iter().for_each(|end| self.selection.hit(end.window.z))
            }
            RenderMode::Feedback => self.feedback.add(token, &[*from, *to]),
        }
        Ok(())
    }

    fn emit_polygon(&mut self, volume: &Volume, whole: &[Vertex], hub: usize) -> Outcome {
        let Some(vertices) = volume.clip_polygon(whole) else { return Ok(()) };
        let (polygon, on) = (self.state.polygon, self.state.enabled);
        let turn = area_vector(vertices.iter().map(|vertex| vertex.clip / vertex.clip.w)).z;
        let is_front = if polygon.front_face == Winding::Ccw { turn > 0.0 } else { turn < 0.0 };
        let side = usize::from(!is_front);
        if on.has(CullFace) && polygon.cull_face.sides().contains(&side) {
            return Ok(());
        }
        let viewport = self.state.viewport;
        if self.render_mode == RenderMode::Select {
            vertices
                .iter()
                .for_each(|vertex| self.selection.hit(viewport.to_window(&vertex.clip).z));
            return Ok(());
        }

        let mut corners: Vec<Corner> =
            vertices.iter().map(|own| Corner::new(own, side, viewport)).collect();
        let mode = polygon.modes[side];
        let is_offset = self.render_mode == RenderMode::Render
            && on.has_after(PolygonOffsetPoint, mode as usize);
        let offset = if is_offset { self.depth_offset(&corners) } else { 0.0 };
        corners.iter_mut().for_each(|corner| corner.window.z += offset);
        let mut edges = (0..corners.len()).filter(|&n| vertices[n].starts_edge);
        match mode {
            PolygonMode::Point => edges.try_for_each(|n| self.emit_point(&corners[n])),
            PolygonMode::Line => {
                let (mut stipple, next) = (None, |n: usize| &corners[(n + 1) % corners.len()]);
                edges.try_for_each(|n| self.emit_line(&corners[n], next(n), &mut stipple))
            }
            PolygonMode::Fill if self.render_mode == RenderMode::Feedback => {
                self.feedback.add(names::POLYGON_TOKEN, &corners);
                Ok(())
            }
            // The same triangles as the vertex shader would get, so that the colors are the same.
            PolygonMode::Fill => fan(whole.len(), hub).try_for_each(|triangle| {
                let triangle = triangle.map(|n| whole[n]);
                let clipped = volume.clip_polygon(&triangle).unwrap_or_default();
                let mut corners: Vec<_> =
                    clipped.iter().map(|own| Corner::new(own, side, viewport)).collect();
                corners.iter_mut().for_each(|corner| corner.window.z += offset);
                let placed: Vec<_> =
                    corners.iter().map(|own| (own, own.window.xy(), Vec4::zeros())).collect();
                if placed.is_empty() { Ok(()) } else { self.draw_corners(Part::Polygon, &placed) }
            }),
        }
    }

    /// `glPolygonOffset`.
    fn depth_offset(&self, corners: &[Corner]) -> f32 {
        let normal = area_vector(corners.iter().map(|corner| corner.window));
        let slope = if normal.z == 0.0 { 0.0 } else { normal.xy().amax() / normal.z.abs() };
        // On its way through clip space again, a depth keeps only 22 bits.
        let bits = self.target.map_or(0, |target| target.bits[4]).clamp(1, 22);
        let [factor, units] = self.state.polygon.offset;
        factor * slope + units / ((1 << bits) - 1) as f32
    }
}

/// Perpendicular to a polygon, and twice its area long.
fn area_vector(corners: impl Iterator<Item = Vec4>) -> Vec3 {
    let mut corners = corners.map(|corner| corner.xyz());
    let first = corners.next().unwrap_or_default();
    let (mut sum, mut last) = (Vec3::zeros(), Vec3::zeros());
    for spoke in corners.map(|corner| corner - first) {
        (sum, last) = (sum + last.cross(&spoke), spoke);
    }
    sum
}

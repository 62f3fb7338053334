//! Begin and end, and the choice of who transforms a shape: the vertex shader, or the CPU.

use std::sync::Arc;

use nalgebra_glm::Vec4;

use super::{Kept, Kind, Origin, Shape};
use crate::retro::enums::{
    Capability::*, FogSource, PolygonMode, Primitive, RenderMode, ShadeModel,
};
use crate::retro::error::{Error, Outcome};
use crate::retro::machine::Machine;
use crate::retro::state::{
    COLOR, EDGE_FLAG, FOG_COORD, MATERIAL, NORMAL, POSITION, SECONDARY_COLOR, Slots, State,
    TEX_COORD, whole_pixels,
};

/// A kept shape with more vertices is drawn from the GPU's memory; a smaller one is merged.
const FEW_KEPT_VERTICES: usize = 128;
/// Every driver draws points of this size.
const LARGEST_CORE_POINT: f32 = 32.0;

impl Machine {
    #[inline]
    pub fn begin(&mut self, primitive: Primitive) -> Outcome {
        self.outside_begin()?;
        let inputs = self.vertex_inputs();
        self.recorder.shape.clear(inputs);
        self.open = Some(primitive);
        Ok(())
    }

    #[inline(always)]
    pub fn vertex(&mut self, position: Vec4) {
        if self.open.is_some() {
            self.recorder.shape.vertices.push(position, &self.state.current);
        }
    }

    pub fn end(&mut self) -> Outcome {
        let primitive = self.open.take().ok_or(Error::InvalidOperation)?;
        let shape = &mut self.recorder.shape;
        shape.runs.push((primitive, 0..shape.vertices.len()));
        self.draw_recorded()
    }

    /// Draws the recorder's own shape.
    #[inline]
    pub fn draw_recorded(&mut self) -> Outcome {
        let shape = std::mem::take(&mut self.recorder.shape);
        let outcome = match shape.kind().filter(|_| shape.is_anything()) {
            Some(kind) if self.shader_can_draw(kind) => self.merge(kind, &shape, None),
            Some(_) => self.draw_on_cpu(&shape),
            None => Ok(()),
        };
        self.recorder.shape = shape;
        outcome
    }

    #[inline]
    pub fn draw_kept(&mut self, kept: &Arc<Kept>) -> Outcome {
        if self.open.is_some() {
            return self.run_inside_begin(kept);
        }
        let Some(kind) = kept.shape.kind().filter(|_| !kept.indices.is_empty()) else {
            return Ok(());
        };
        let kept = kept.for_shading(self.state.lighting.shade_model == ShadeModel::Flat);
        if !self.shader_can_draw(kind) {
            let misses = kept.bounds.is_some_and(|bounds| self.is_outside_view(&bounds));
            if misses { Ok(()) } else { self.draw_on_cpu(&kept.shape) }
        } else if kept.shape.vertices.len() > FEW_KEPT_VERTICES {
            self.repeat(kind, kept)
        } else {
            self.merge(kind, &kept.shape, Some(&kept.indices))
        }
    }

    /// What the calls that were gathered would have done: the first `glBegin` fails, its vertices
    /// join the open primitive, and its `glEnd` ends that.
    #[cold]
    fn run_inside_begin(&mut self, kept: &Kept) -> Outcome {
        for (primitive, range) in kept.shape.runs.iter().filter(|_| kept.origin == Origin::BeginEnd)
        {
            let _ = self.begin(*primitive);
            for vertex in range.clone() {
                kept.shape.vertices.read(vertex, &mut self.state.current);
                self.vertex(self.state.current[POSITION]);
            }
            self.end()?;
        }
        Err(Error::InvalidOperation)
    }

    /// The attributes that are worth recording, materials apart.
    #[inline]
    pub fn vertex_inputs(&mut self) -> Slots {
        match self.render_mode {
            RenderMode::Render => {
                *self.recorder.inputs.get_or_insert_with(|| inputs_of(&self.state))
            }
            RenderMode::Select => Slots::of(POSITION),
            RenderMode::Feedback => Slots::run(POSITION, MATERIAL) | Slots::of(EDGE_FLAG),
        }
    }

    pub fn is_multisampling(&self) -> bool {
        self.state.enabled.has(Multisample) && self.target.is_some_and(|target| target.samples > 0)
    }

    /// Whether a core context rasterizes this kind as the state asks.
    #[inline]
    fn shader_can_draw(&self, kind: Kind) -> bool {
        let (state, on) = (&self.state, self.state.enabled);
        self.render_mode == RenderMode::Render
            && match kind {
                Kind::Triangles => state.polygon.modes == [PolygonMode::Fill; 2],
                Kind::Lines => {
                    whole_pixels(state.line.width) == 1.0
                        && !on.has(LineStipple)
                        && !on.has(LineSmooth)
                }
                Kind::Points => {
                    // With multisampling a point is round, and in a core context it is square.
                    let largest = if self.is_multisampling() { 1.0 } else { LARGEST_CORE_POINT };
                    state.point.size <= largest
                        && !on.has(PointSmooth)
                        && !state.point.is_attenuated()
                }
            }
    }
}

fn inputs_of(state: &State) -> Slots {
    let is_lit = state.enabled.has(Lighting);
    let mut inputs = Slots::of(POSITION)
        | Slots::of(NORMAL).only_if(is_lit)
        | Slots::of(COLOR).only_if(!is_lit || state.enabled.has(ColorMaterial))
        | Slots::of(SECONDARY_COLOR).only_if(!is_lit && state.enabled.has(ColorSum))
        | Slots::of(FOG_COORD)
            .only_if(state.enabled.has(Fog) && state.fog.source == FogSource::FogCoord)
        | Slots::of(EDGE_FLAG).only_if(state.polygon.modes != [PolygonMode::Fill; 2]);
    for (number, unit) in state.units.iter().enumerate() {
        if unit.enabled_target().is_some() {
            let reads_normal =
                unit.generated().into_iter().flatten().any(|mode| mode.reads_normal());
            inputs =
                inputs | Slots::of(TEX_COORD + number) | Slots::of(NORMAL).only_if(reads_normal);
        }
    }
    inputs
}

impl Shape {
    /// Whether it has enough vertices for one point, line or triangle.
    #[inline]
    fn is_anything(&self) -> bool {
        self.runs.iter().any(|(primitive, range)| match primitive {
            Primitive::Quads | Primitive::QuadStrip => range.len() >= 4,
            _ => range.len() > primitive.kind() as usize,
        })
    }
}

//! Evaluators.

use nalgebra_glm::{Vec4, vec4};

use super::prelude::*;
use super::scalar::Scalar;
use crate::retro::math::direction;
use crate::retro::memory::Memory;
use crate::retro::state::{COLOR, Grid, MAP_COMPONENTS, MAX_EVAL_ORDER, Map, NORMAL, TEX_COORD};
use crate::retro::trace::{Arguments, Call};

/// The first of the nine maps of each dimension.
const CURVES: usize = 0;
const SURFACES: usize = 9;

/// # Evaluators
///
/// A map's `target` is the [`Capability`] that enables it. Along each axis it has a domain, a
/// stride from one control point to the next, counted in `T`s, and an order.
impl Gl {
    /// `glMap1f`, or with `f64`s `glMap1d`.
    pub fn map1<T: Scalar>(
        &mut self,
        target: Capability,
        u: ([f32; 2], u32, u32),
        points: impl Memory,
    ) {
        let call = call!(glMap1f, target, u.0[0], u.0[1], u.1, u.2, Omitted);
        self.set_map::<T>(call, target, CURVES, [u, ([0.0, 1.0], 4, 1)], &points);
    }

    /// `glMap2f`, or with `f64`s `glMap2d`.
    pub fn map2<T: Scalar>(
        &mut self,
        target: Capability,
        u: ([f32; 2], u32, u32),
        v: ([f32; 2], u32, u32),
        points: impl Memory,
    ) {
        let call =
            call!(glMap2f, target, u.0[0], u.0[1], u.1, u.2, v.0[0], v.0[1], v.1, v.2, Omitted);
        self.set_map::<T>(call, target, SURFACES, [u, v], &points);
    }

    /// `glMapGrid1f`.
    pub fn map_grid1(&mut self, steps: i32, start: f32, end: f32) {
        self.command(call!(glMapGrid1f, steps, start, end), move |machine| {
            require(steps > 0, Error::InvalidValue)
                .map(|()| machine.state.grids.curve = Grid { steps, start, end })
        });
    }

    /// `glMapGrid2f`.
    pub fn map_grid2(&mut self, u_steps: i32, u1: f32, u2: f32, v_steps: i32, v1: f32, v2: f32) {
        let grids = [
            Grid { steps: u_steps, start: u1, end: u2 },
            Grid { steps: v_steps, start: v1, end: v2 },
        ];
        self.command(call!(glMapGrid2f, u_steps, u1, u2, v_steps, v1, v2), move |machine| {
            require(u_steps > 0 && v_steps > 0, Error::InvalidValue)
                .map(|()| machine.state.grids.surface = grids)
        });
    }

    /// `glEvalCoord1f`.
    pub fn eval_coord1(&mut self, u: f32) {
        self.anywhere(call!(glEvalCoord1f, u), move |machine| machine.evaluate(CURVES, [u, 0.0]));
    }

    /// `glEvalCoord2f`.
    pub fn eval_coord2(&mut self, u: f32, v: f32) {
        self.anywhere(call!(glEvalCoord2f, u, v), move |machine| {
            machine.evaluate(SURFACES, [u, v])
        });
    }

    /// `glEvalPoint1`.
    pub fn eval_point1(&mut self, i: i32) {
        self.anywhere(call!(glEvalPoint1, i), move |machine| machine.evaluate_step(CURVES, [i, 0]));
    }

    /// `glEvalPoint2`.
    pub fn eval_point2(&mut self, i: i32, j: i32) {
        self.anywhere(call!(glEvalPoint2, i, j), move |machine| {
            machine.evaluate_step(SURFACES, [i, j])
        });
    }

    /// `glEvalMesh1`.
    pub fn eval_mesh1(&mut self, mode: PolygonMode, i1: i32, i2: i32) {
        self.command(call!(glEvalMesh1, mode, i1, i2), move |machine| {
            let primitive = [Primitive::Points, Primitive::LineStrip].get(mode as usize);
            machine.mesh(*primitive.ok_or(Error::InvalidEnum)?, CURVES, (i1..=i2).map(|i| [i, 0]))
        });
    }

    /// `glEvalMesh2`.
    pub fn eval_mesh2(&mut self, mode: PolygonMode, i1: i32, i2: i32, j1: i32, j2: i32) {
        self.command(call!(glEvalMesh2, mode, i1, i2, j1, j2), move |machine| {
            let row = |j| (i1..=i2).map(move |i| [i, j]);
            match mode {
                PolygonMode::Point => {
                    machine.mesh(Primitive::Points, SURFACES, (j1..=j2).flat_map(row))
                }
                PolygonMode::Line => {
                    (j1..=j2)
                        .try_for_each(|j| machine.mesh(Primitive::LineStrip, SURFACES, row(j)))?;
                    let column = |i| (j1..=j2).map(move |j| [i, j]);
                    (i1..=i2)
                        .try_for_each(|i| machine.mesh(Primitive::LineStrip, SURFACES, column(i)))
                }
                PolygonMode::Fill => (j1..j2).try_for_each(|j| {
                    machine.mesh(
                        Primitive::QuadStrip,
                        SURFACES,
                        row(j).flat_map(|[i, j]| [[i, j], [i, j + 1]]),
                    )
                }),
            }
        });
    }

    fn set_map<T: Scalar>(
        &mut self,
        call: Call<impl Arguments>,
        target: Capability,
        first: usize,
        axes: [([f32; 2], u32, u32); 2],
        memory: &impl Memory,
    ) {
        let which = target.map_number().filter(|which| (first..first + 9).contains(which));
        let map = which
            .ok_or(Error::InvalidEnum)
            .and_then(|which| Ok((which, read_map::<T>(which, axes, memory)?)));
        self.command(call, move |machine| {
            let (which, map) = map.clone()?;
            require(machine.state.active_unit == 0, Error::InvalidOperation)?;
            machine.evaluators.0[which] = map;
            Ok(())
        });
    }
}

impl Capability {
    pub(super) fn map_number(self) -> Option<usize> {
        (self as usize).checked_sub(Self::Map1Color4 as usize).filter(|&which| which < 18)
    }
}

fn read_map<T: Scalar>(
    which: usize,
    axes: [([f32; 2], u32, u32); 2],
    memory: &impl Memory,
) -> Outcome<Map> {
    let components = MAP_COMPONENTS[which % 9];
    let (strides, orders) = (axes.map(|axis| axis.1 as usize), axes.map(|axis| axis.2 as usize));
    let is_valid = axes.iter().all(|([start, end], ..)| start != end)
        && strides.iter().all(|&stride| stride >= components)
        && orders.iter().all(|order| (1..=MAX_EVAL_ORDER).contains(order));
    require(is_valid && !memory.is_null(), Error::InvalidValue)?;
    let start_of = |i: usize, j: usize| (i * strides[0] + j * strides[1]) * size_of::<T>();
    let end = start_of(orders[0] - 1, orders[1] - 1) + components * size_of::<T>();
    let bytes = memory.bytes(end).ok_or(Error::OutOfBounds)?;
    let point = |start: usize| {
        let mut point = vec4(0.0, 0.0, 0.0, 1.0);
        for (n, number) in bytes[start..].chunks(size_of::<T>()).take(components).enumerate() {
            point[n] = bytemuck::pod_read_unaligned::<T>(number).as_f64() as f32;
        }
        point
    };
    let points =
        (0..orders[0]).flat_map(|i| (0..orders[1]).map(move |j| start_of(i, j))).map(point);
    Ok(Map { domains: axes.map(|axis| axis.0), orders, points: points.collect() })
}

impl Machine {
    fn mesh(
        &mut self,
        primitive: Primitive,
        first: usize,
        mut steps: impl Iterator<Item = [i32; 2]>,
    ) -> Outcome {
        self.begin(primitive)?;
        steps.try_for_each(|step| self.evaluate_step(first, step))?;
        self.end()
    }

    fn evaluate_step(&mut self, first: usize, [i, j]: [i32; 2]) -> Outcome {
        let grids = self.state.grids;
        let at = if first == CURVES {
            [grids.curve.at(i), 0.0]
        } else {
            [grids.surface[0].at(i), grids.surface[1].at(j)]
        };
        self.evaluate(first, at)
    }

    /// Makes a vertex of the enabled maps. The current values stay as they are.
    fn evaluate(&mut self, first: usize, at: [f32; 2]) -> Outcome {
        let is_on =
            |which: &usize| self.state.enabled.has_after(Capability::Map1Color4, first + which);
        // Of several maps for one attribute, the one with the most components wins.
        let best = |mut kinds: std::ops::Range<usize>| {
            kinds.rfind(is_on).map(|which| self.evaluators.0[first + which].evaluate(at))
        };
        let Some([position, by_u, by_v]) = best(7..9) else { return Ok(()) };
        let mut normal = best(2..3).map(|[normal, ..]| normal);
        if first == SURFACES && self.state.enabled.has(Capability::AutoNormal) {
            // The quotient rule, for a surface with a w.
            let [u, v] = [by_u, by_v].map(|by: Vec4| by.xyz() * position.w - position.xyz() * by.w);
            normal = Some(direction(u.cross(&v)).push(1.0));
        }
        let value_of = |kinds| best(kinds).map(|[value, ..]| value);
        let evaluated = [(COLOR, value_of(0..1)), (NORMAL, normal), (TEX_COORD, value_of(3..7))];

        let mut values = self.state.current;
        evaluated
            .into_iter()
            .for_each(|(slot, value)| values[slot] = value.unwrap_or(values[slot]));
        if self.open.is_some() {
            self.recorder.shape.vertices.push(position, &values);
        }
        Ok(())
    }
}

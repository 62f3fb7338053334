//! Switches and hints, and how points, lines and polygons are rasterized.

use super::prelude::*;
use crate::retro::math::saturate;
use crate::retro::memory::{Memory, MemoryMut};
use crate::retro::pixels::Bitmap;
use crate::retro::state::State;

/// # Switches and rasterizing
impl Gl {
    /// `glEnable`.
    pub fn enable(&mut self, capability: Capability) {
        self.set(call!(glEnable, capability), move |state| state.switch(capability, true));
    }

    /// `glDisable`.
    pub fn disable(&mut self, capability: Capability) {
        self.set(call!(glDisable, capability), move |state| state.switch(capability, false));
    }

    /// `glIsEnabled`.
    pub fn is_enabled(&mut self, capability: Capability) -> bool {
        self.immediate(call!(glIsEnabled, capability), |machine| {
            Ok(machine.state.is_on(capability))
        })
    }

    /// `glHint`. Only fog's has an effect: `Fastest` works it out at each vertex.
    pub fn hint(&mut self, target: HintTarget, hint: Hint) {
        self.set(call!(glHint, target, hint), move |state| state.hints[target as usize] = hint);
    }

    /// `glPointSize`.
    pub fn point_size(&mut self, size: f32) {
        self.command(call!(glPointSize, size), move |machine| {
            require(size > 0.0, Error::InvalidValue).map(|()| machine.change().point.size = size)
        });
    }

    /// `glPointParameterf`.
    pub fn point_parameter(&mut self, parameter: PointScalar, value: f32) {
        self.command(call!(glPointParameterf, parameter, value), move |machine| {
            require(value >= 0.0, Error::InvalidValue)?;
            machine.change().point.scalars[parameter as usize] = value;
            Ok(())
        });
    }

    /// `glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, …)`: at a distance d, a point's size is
    /// divided by √(a + b·d + c·d²).
    pub fn point_distance_attenuation(&mut self, abc: [f32; 3]) {
        let call = call!(glPointParameterfv, Name("POINT_DISTANCE_ATTENUATION"), abc);
        self.set(call, move |state| state.point.attenuation = abc);
    }

    /// `glLineWidth`.
    pub fn line_width(&mut self, width: f32) {
        self.command(call!(glLineWidth, width), move |machine| {
            require(width > 0.0, Error::InvalidValue).map(|()| machine.change().line.width = width)
        });
    }

    /// `glLineStipple`: each bit of `pattern`, from the lowest, stands for `factor` pixels.
    pub fn line_stipple(&mut self, factor: i32, pattern: u16) {
        self.set(call!(glLineStipple, factor, pattern), move |state| {
            (state.line.stipple_factor, state.line.stipple_pattern) =
                (factor.clamp(1, 256), pattern);
        });
    }

    /// `glCullFace`.
    pub fn cull_face(&mut self, face: Face) {
        self.set(call!(glCullFace, face), move |state| state.polygon.cull_face = face);
    }

    /// `glFrontFace`.
    pub fn front_face(&mut self, winding: Winding) {
        self.set(call!(glFrontFace, winding), move |state| state.polygon.front_face = winding);
    }

    /// `glPolygonMode`.
    pub fn polygon_mode(&mut self, face: Face, mode: PolygonMode) {
        self.set(call!(glPolygonMode, face, mode), move |state| {
            state.polygon.modes[face.sides()].fill(mode)
        });
    }

    /// `glPolygonOffset`.
    pub fn polygon_offset(&mut self, factor: f32, units: f32) {
        self.set(call!(glPolygonOffset, factor, units), move |state| {
            state.polygon.offset = [factor, units]
        });
    }

    /// `glPolygonStipple`: 32 rows of 32 bits.
    pub fn polygon_stipple(&mut self, mask: impl Memory) {
        let rows = Bitmap::unpack(&self.machine.client.stores[0], [32, 32], &mask).map(|bitmap| {
            std::array::from_fn(|row| u32::from_be_bytes(bitmap.bits.as_chunks().0[row]))
        });
        self.command(call!(glPolygonStipple, Omitted), move |machine| {
            rows.map(|rows| machine.change().polygon_stipple = rows)
        });
    }

    /// `glGetPolygonStipple`.
    pub fn get_polygon_stipple(&mut self, mut mask: impl MemoryMut) {
        self.immediate(call!(glGetPolygonStipple, Omitted), |machine| {
            let bits = |row: u32| (0..32).rev().map(move |bit| (row >> bit & 1) as u8);
            let pixels = machine.state.polygon_stipple.into_iter().flat_map(bits).collect();
            Bitmap::LAYOUT.pack(
                &machine.client.stores[1],
                ([32, 32, 1], false),
                [0, 0, 32, 32],
                pixels,
                &mut mask,
            )
        });
    }

    /// `glSampleCoverage`.
    pub fn sample_coverage(&mut self, value: f32, invert: bool) {
        let coverage = (saturate(value), invert);
        self.set(call!(glSampleCoverage, value, invert), move |state| {
            state.sample_coverage = coverage
        });
    }
}

impl State {
    pub(super) fn switch(&mut self, capability: Capability, on: bool) {
        if capability == Capability::ColorMaterial {
            self.settle_color_material();
        }
        match capability.is_per_unit() {
            true => self.unit_mut().enabled.set(capability, on),
            false => self.enabled.set(capability, on),
        }
    }
}

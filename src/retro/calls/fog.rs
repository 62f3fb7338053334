//! Fog.

use super::prelude::*;
use crate::retro::math::saturate_color;

/// # Fog
impl Gl {
    /// `glFogi(GL_FOG_MODE, …)`.
    pub fn fog_mode(&mut self, mode: FogMode) {
        self.set(call!(glFogi, Name("FOG_MODE"), mode), move |state| state.fog.mode = mode);
    }

    /// `glFogf(GL_FOG_DENSITY, …)`, for the two exponential modes.
    pub fn fog_density(&mut self, density: f32) {
        self.command(call!(glFogf, Name("FOG_DENSITY"), density), move |machine| {
            require(density >= 0.0, Error::InvalidValue)
                .map(|()| machine.change().fog.density = density)
        });
    }

    /// `glFogf(GL_FOG_START, …)`, for the linear mode.
    pub fn fog_start(&mut self, start: f32) {
        self.set(call!(glFogf, Name("FOG_START"), start), move |state| state.fog.start = start);
    }

    /// `glFogf(GL_FOG_END, …)`, for the linear mode.
    pub fn fog_end(&mut self, end: f32) {
        self.set(call!(glFogf, Name("FOG_END"), end), move |state| state.fog.end = end);
    }

    /// `glFogfv(GL_FOG_COLOR, …)`.
    pub fn fog_color(&mut self, color: [f32; 4]) {
        let call = call!(glFogfv, Name("FOG_COLOR"), color);
        self.set(call, move |state| state.fog.color = saturate_color(color));
    }

    /// `glFogi(GL_FOG_COORD_SRC, …)`.
    pub fn fog_coord_src(&mut self, source: FogSource) {
        self.set(call!(glFogi, Name("FOG_COORD_SRC"), source), move |state| {
            state.fog.source = source
        });
    }

    /// `glFogf(GL_FOG_INDEX, …)`. In RGBA mode only a query reads it.
    pub fn fog_index(&mut self, index: f32) {
        self.set(call!(glFogf, Name("FOG_INDEX"), index), move |state| state.fog.index = index);
    }
}

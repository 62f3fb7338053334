//! The raster position: one vertex, kept for the bitmaps and pixels that follow.

use nalgebra_glm::{Vec3, Vec4};

use super::clip::Volume;
use crate::retro::enums::{FogSource, RenderMode};
use crate::retro::machine::Machine;
use crate::retro::math::{saturate, saturate_color};
use crate::retro::state::{
    COLOR, FOG_COORD, POSITION, RasterPosition, SECONDARY_COLOR, Slots, TEX_COORD, UNITS,
};

impl Machine {
    /// `glRasterPos`: transformed, lit and clipped like a point.
    pub fn set_raster_position(&mut self, position: Vec4) {
        self.load_matrices(Slots::MATRICES);
        self.state.current[POSITION] = position;
        let vertex = self.process(&self.state.current, Slots::run(TEX_COORD, UNITS));
        self.state.raster.is_valid = false;
        if Volume::of(&self.state).contains(&vertex) {
            let window = self.state.viewport.to_window(&vertex.clip);
            self.keep_raster_position(
                window,
                vertex.eye.xyz(),
                vertex.colors[0],
                vertex.tex_coords,
            );
        }
    }

    /// `glWindowPos`: none of that.
    pub fn set_window_position(&mut self, [x, y, z]: [f32; 3]) {
        let ([near, far], current) = (self.state.viewport.depth_range, &self.state.current);
        let depth = (near + f64::from(saturate(z)) * (far - near)) as f32;
        let colors = [current[COLOR], current[SECONDARY_COLOR]].map(saturate_color);
        let tex_coords = std::array::from_fn(|unit| current[TEX_COORD + unit]);
        self.keep_raster_position(Vec4::new(x, y, depth, 1.0), Vec3::zeros(), colors, tex_coords);
    }

    fn keep_raster_position(
        &mut self,
        position: Vec4,
        eye: Vec3,
        colors: [Vec4; 2],
        tex_coords: [Vec4; UNITS],
    ) {
        let [distance, fog] = match self.state.fog.source {
            FogSource::FogCoord => [self.state.current[FOG_COORD].x; 2],
            FogSource::FragmentDepth => [eye.norm(), eye.z.abs()],
        };
        self.state.raster =
            RasterPosition { is_valid: true, position, distance, fog, colors, tex_coords };
        if self.render_mode == RenderMode::Select {
            self.selection.hit(position.z);
        }
    }
}

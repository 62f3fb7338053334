//! A vertex in window coordinates, and its way into a batch.

use std::rc::Rc;

use nalgebra_glm::{Vec2, Vec4, vec4};

use super::vertex::Vertex;
use crate::retro::error::Outcome;
use crate::retro::machine::Machine;
use crate::retro::math::saturate;
use crate::retro::record::{Part, Route, Setup};
use crate::retro::state::{
    COLOR, FOG_COORD, PLACE, POSITION, RasterPosition, SECONDARY_COLOR, TEX_COORD, UNITS, Viewport,
};

#[derive(Clone, Copy)]
pub struct Corner {
    /// With the clip w.
    pub window: Vec4,
    /// Primary and secondary.
    pub colors: [Vec4; 2],
    pub fog: f32,
    pub tex_coords: [Vec4; UNITS],
    /// From the eye.
    pub distance: f32,
}

/// A corner to draw: whose values it has, where on the window it is, and its `v_place`.
pub type Placed<'a> = (&'a Corner, Vec2, Vec4);

impl Corner {
    pub(super) fn new(vertex: &Vertex, side: usize, viewport: Viewport) -> Self {
        Self {
            window: viewport.to_window(&vertex.clip),
            colors: vertex.colors[side],
            fog: vertex.fog,
            tex_coords: vertex.tex_coords,
            distance: vertex.eye.xyz().norm(),
        }
    }

    /// Whether it would give a fragment the same values.
    #[inline]
    pub fn has_values_of(&self, raster: &RasterPosition, is_fogged: bool) -> bool {
        let bytes = bytemuck::cast_slice::<Vec4, u8>;
        self.window.z == raster.position.z
            && (self.fog == raster.fog || !is_fogged)
            && bytes(&self.colors) == bytes(&raster.colors)
            && bytes(&self.tex_coords) == bytes(&raster.tex_coords)
    }

    /// At a `share` of the way on screen, which with perspective is another share in space.
    pub(super) fn toward(&self, other: &Self, share: f32) -> Self {
        let w = 1.0 / ((1.0 - share) / self.window.w + share / other.window.w);
        let in_space = share * w / other.window.w;
        let mix = |a: &Vec4, b: &Vec4| a + (b - a) * in_space;
        Self {
            window: self.window.lerp(&other.window, share).xyz().push(w),
            colors: std::array::from_fn(|n| mix(&self.colors[n], &other.colors[n])),
            fog: self.fog + (other.fog - self.fog) * in_space,
            tex_coords: std::array::from_fn(|n| mix(&self.tex_coords[n], &other.tex_coords[n])),
            distance: self.distance,
        }
    }
}

impl From<&RasterPosition> for Corner {
    #[inline]
    fn from(raster: &RasterPosition) -> Self {
        let RasterPosition { position, colors, distance, fog, tex_coords, .. } = *raster;
        Self { window: position, colors, fog, tex_coords, distance }
    }
}

impl Machine {
    /// Draws a line or a convex polygon. Its viewport is the whole target, since a wide line or a
    /// bitmap may reach out of the program's own.
    #[inline]
    pub fn draw_corners(&mut self, part: Part, corners: &[Placed]) -> Outcome {
        let setup = self.setup(Route::Finished(part))?;
        self.merge_corners(&setup, corners);
        Ok(())
    }

    fn merge_corners(&mut self, setup: &Rc<Setup>, corners: &[Placed]) {
        let [_, _, width, height] = setup.raster.viewport.map(|n| n as f32);
        let is_textured = setup.key.any_stage(|_| true);
        self.merge_finished(setup, corners.len(), |n, values| {
            let (corner, at, place) = corners[n];
            let unit = vec4(at.x / width, at.y / height, saturate(corner.window.z), 1.0);
            values[POSITION] = (unit * 2.0).add_scalar(-1.0) * corner.window.w;
            [values[COLOR], values[SECONDARY_COLOR]] = corner.colors;
            values[FOG_COORD].x = corner.fog;
            values[PLACE] = place;
            if is_textured {
                values[TEX_COORD..][..UNITS].copy_from_slice(&corner.tex_coords);
            }
        });
    }

    /// Draws the box between two points with the values of one `corner`. `place` gives `v_place`.
    #[inline]
    pub fn draw_box(
        &mut self,
        setup: &Rc<Setup>,
        corner: &Corner,
        [low, high]: [Vec2; 2],
        place: impl Fn(Vec2) -> Vec4,
    ) {
        let corner = &Corner { window: corner.window.xyz().push(1.0), ..*corner };
        let points = [low, Vec2::new(high.x, low.y), high, Vec2::new(low.x, high.y)];
        self.merge_corners(setup, &points.map(|at| (corner, at, place(at))));
    }
}

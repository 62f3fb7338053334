//! Round, attenuated and very large points, as polygons.

use std::f32::consts::TAU;

use nalgebra_glm::{Vec2, Vec4, vec2};

use super::Corner;
use crate::retro::enums::{Capability::PointSmooth, PointScalar};
use crate::retro::error::Outcome;
use crate::retro::machine::Machine;
use crate::retro::record::{Part, Route};
use crate::retro::state::{MIN_SMOOTH_WIDTH, whole_pixels};

impl Machine {
    pub(super) fn draw_point(&mut self, point: &Corner) -> Outcome {
        let (size, center) = (self.state.point.size_at(point.distance), point.window.xy());
        if self.is_multisampling() {
            return self.draw_disk(*point, size);
        }
        let setup = self.setup(Route::Finished(Part::Point))?;
        if self.state.enabled.has(PointSmooth) {
            let radius = size.max(MIN_SMOOTH_WIDTH) / 2.0;
            let reach = [-radius - 0.5, radius + 0.5].map(|by| center.add_scalar(by));
            let place = |at: Vec2| (at - center).push(radius).push(0.0);
            self.draw_box(&setup, point, reach, place);
        } else {
            let side = whole_pixels(size);
            let low = center.map(|n| (n - (side - 1.0) / 2.0).floor());
            self.draw_box(&setup, point, [low, low.add_scalar(side)], |_| Vec4::zeros());
        }
        Ok(())
    }

    /// With multisampling a point is a disk, which below the threshold fades instead of shrinking.
    fn draw_disk(&mut self, mut point: Corner, size: f32) -> Outcome {
        let threshold = self.state.point.scalars[PointScalar::PointFadeThresholdSize as usize];
        if size < threshold {
            point.colors[0].w *= (size / threshold).powi(2);
        }
        let radius = size.max(threshold) / 2.0;
        let sides = 8 + 2 * radius as u16;
        let corner = |n: u16| {
            let (sine, cosine) = (TAU * f32::from(n) / f32::from(sides)).sin_cos();
            (&point, point.window.xy() + vec2(cosine, sine) * radius, Vec4::zeros())
        };
        self.draw_corners(Part::Point, &(0..sides).map(corner).collect::<Vec<_>>())
    }
}

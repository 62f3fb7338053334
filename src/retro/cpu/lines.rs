//! Wide, smooth and stippled lines as quads, since a core context has only plain thin ones.

use nalgebra_glm::{Vec2, Vec4, vec2, vec4};

use super::Corner;
use crate::retro::enums::Capability::{LineSmooth, LineStipple};
use crate::retro::error::Outcome;
use crate::retro::machine::Machine;
use crate::retro::record::Part;
use crate::retro::state::whole_pixels;

impl Machine {
    /// `counted` is how far into the stipple pattern the line starts, and is moved on to its end.
    pub(super) fn draw_line(&mut self, from: &Corner, to: &Corner, counted: &mut f32) -> Outcome {
        if from.window.xy() == to.window.xy() {
            return Ok(());
        }
        let (line, on) = (self.state.line, self.state.enabled);
        let pixels = if self.is_multisampling() {
            match line.width <= 1.0 && !on.has(LineStipple) {
                true => self.draw_thin(from, to, [0.0; 2]).map(|()| 0.0)?,
                false => self.draw_rectangle(from, to, *counted, 0.0)?,
            }
        } else if on.has(LineSmooth) {
            // Half a pixel more all round, for those that the line covers in part.
            self.draw_rectangle(from, to, *counted, 0.5)?
        } else {
            self.draw_columns(from, to, *counted)?
        };
        *counted = (*counted + pixels) % (16 * line.stipple_factor) as f32;
        Ok(())
    }

    fn draw_thin(&mut self, from: &Corner, to: &Corner, counts: [f32; 2]) -> Outcome {
        let [start, end] = counts.map(Vec4::repeat);
        self.draw_corners(
            Part::ThinLine,
            &[(from, from.window.xy(), start), (to, to.window.xy(), end)],
        )
    }

    /// A line without antialiasing: for each step along its longer axis, a column of pixels as
    /// high as it is wide. Returns the number of steps.
    fn draw_columns(&mut self, from: &Corner, to: &Corner, counted: f32) -> Outcome<f32> {
        let (start, run) = (from.window.xy(), to.window.xy() - from.window.xy());
        let major = usize::from(run.y.abs() > run.x.abs());
        let forward = run[major].signum();
        let [first, last] = [from, to].map(|end| edge_before(end.window.xy(), major, forward));
        let count_at = |at: Vec2| counted + (at[major] - first) * forward;
        let steps = ((last - first) * forward).max(0.0);
        let width = whole_pixels(self.state.line.width);
        if width == 1.0 {
            self.draw_thin(from, to, [count_at(start), count_at(start + run)])?;
        } else if steps > 0.0 {
            let mut across = Vec2::zeros();
            across[1 - major] = width / 2.0;
            // The specification settles ties as if the line lay a hair down and to the left.
            let nudge = across * (1.0 / 64.0 / width);
            let [(a, at_a), (b, at_b)] = [first, last].map(|edge| {
                let share = (edge - start[major]) / run[major];
                (from.toward(to, share.clamp(0.0, 1.0)), start + run * share - nudge)
            });
            let corners = [
                (&a, at_a - across),
                (&b, at_b - across),
                (&b, at_b + across),
                (&a, at_a + across),
            ];
            self.draw_corners(
                Part::WideLine,
                &corners.map(|(own, at)| (own, at, Vec4::repeat(count_at(at)))),
            )?;
        }
        Ok(steps)
    }

    /// A line as the rectangle that it is, with a `margin`. Returns its length.
    fn draw_rectangle(
        &mut self,
        from: &Corner,
        to: &Corner,
        counted: f32,
        margin: f32,
    ) -> Outcome<f32> {
        let (start, run) = (from.window.xy(), to.window.xy() - from.window.xy());
        let (length, half) = (run.norm(), self.state.line.smooth_width() / 2.0 + margin);
        let (forward, left) = (run / length, vec2(-run.y, run.x) / length);
        let corner = |own, along: f32, across: f32| {
            (
                own,
                start + forward * along + left * across,
                vec4(counted + along, across, along, length),
            )
        };
        let (near, far) = (-margin, length + margin);
        let corners = [
            corner(from, near, -half),
            corner(to, far, -half),
            corner(to, far, half),
            corner(from, near, half),
        ];
        self.draw_corners(Part::WideLine, &corners).map(|()| length)
    }
}

/// The edge of the first pixel that a line through `point` has yet to leave, by the diamond-exit
/// rule: a pixel is drawn when the line leaves the diamond around its center.
fn edge_before(point: Vec2, major: usize, forward: f32) -> f32 {
    let off_center = point.map(|n| n - n.floor() - 0.5);
    // On a diamond's outline, a point counts as if it lay a hair to the left.
    let reach = off_center.x.abs() + off_center.y.abs();
    let is_in_diamond = reach < 0.5 || (reach == 0.5 && off_center.x > 0.0);
    let is_past = !is_in_diamond && off_center[major] * forward > 0.0;
    point[major].floor() + f32::from(forward < 0.0) + f32::from(is_past) * forward
}

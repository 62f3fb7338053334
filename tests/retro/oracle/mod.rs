//! Gives one program to Mesa's compatibility context and to the layer on a forward-compatible 3.3
//! core context, each in a process of its own, and compares all that they find.

mod feedback;
mod pictures;
mod player;
pub mod registry;
mod script;

use std::path::PathBuf;
use std::sync::LazyLock;

pub use pictures::{Picture, SIDE};
pub use player::{Finding, Player};
pub use script::compile;

use crate::support::c_programs::{self, Side};
use crate::support::desktop::Desktop;

/// How far two correct pictures may be apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Leeway {
    /// Only by rounding.
    None,
    /// And in a few pixels whose centers lie on an edge, a texel's border or a threshold.
    Edges,
    /// A line or a point may lie a pixel to the side, and be a pixel longer or shorter.
    Lines,
}

const START: &str =
    "Clear COLOR_BUFFER_BIT|DEPTH_BUFFER_BIT|STENCIL_BUFFER_BIT; PushAttrib PIXEL_MODE_BIT";
const READ: &str = "PopAttrib; PixelStorei PACK_ALIGNMENT 1; ReadPixels 0 0 48 48 RGBA UNSIGNED_BYTE out:9216
    ReadPixels 0 0 48 48 DEPTH_COMPONENT FLOAT fout:2304; ReadPixels 0 0 48 48 STENCIL_INDEX UNSIGNED_BYTE out:2304";

pub static PLAYER: LazyLock<PathBuf> = LazyLock::new(|| {
    std::fs::write(c_programs::built("calls.inc"), registry::calls_in_c()).unwrap();
    c_programs::compile("tests/retro/programs/player.c", &["GL", "X11"])
});

/// What a program found out, and the framebuffer that it left.
pub struct Outcome {
    pub findings: Vec<Finding>,
    pub picture: Picture,
}

impl Outcome {
    /// The values of the output array of the first call that has `part` in its text.
    pub fn array_of(&self, part: &str) -> &[f64] {
        &self
            .findings
            .iter()
            .find(|own| own.element.is_some() && own.call.contains(part))
            .unwrap()
            .values
    }

    /// The calls that set an error.
    pub fn failed_calls(&self) -> Vec<&str> {
        let errors = self.findings.iter().filter(|own| own.values != [0.0]);
        errors.filter_map(|own| own.call.strip_prefix("the error after ")).collect()
    }
}

pub struct Oracle {
    mesa: Player,
    layer: Player,
    _desktop: Desktop,
}

impl Oracle {
    pub fn start() -> Self {
        let desktop = Desktop::start();
        let player = |side| Player::start(side, &PLAYER, &desktop.display, [SIDE; 2]);
        Self { mesa: player(Side::Mesa), layer: player(Side::Layer), _desktop: desktop }
    }

    /// With Mesa's side on softpipe, and the layer still on llvmpipe.
    pub fn second_opinion() -> Self {
        let mut oracle = Self::start();
        oracle.mesa.move_to_softpipe();
        oracle
    }

    pub fn play(&mut self, side: Side, script: &str) -> Result<Outcome, String> {
        let player = if side == Side::Mesa { &mut self.mesa } else { &mut self.layer };
        let findings = player.play(&compile(&format!("{START}\n{script}\n{READ}")));
        let mut findings = findings.ok_or(format!("it crashed on {side:?}"))?;
        let [stencil, depth, color] = [(); 3].map(|()| findings.pop().unwrap().values);
        let pixel = |n: usize| {
            std::array::from_fn(|channel| match channel {
                4 => 255.0 * depth[n],
                5 => stencil[n],
                _ => color[4 * n + channel],
            })
        };
        Ok(Outcome { findings, picture: Picture((0..SIDE * SIDE).map(pixel).collect()) })
    }

    /// The layer's outcome, if it agrees with Mesa's of a script that means the same.
    pub fn compare(
        &mut self,
        script: &str,
        for_mesa: &str,
        leeway: Leeway,
    ) -> Result<Outcome, String> {
        let (mesa, ours) = (self.play(Side::Mesa, for_mesa)?, self.play(Side::Layer, script)?);
        assert_eq!(ours.findings.len(), mesa.findings.len(), "the scripts ask different things");
        // Whole feedback has a comparison of its own. Cut off, it is compared like any array.
        let lengths = [&ours, &mesa].map(feedback_length);
        for (own, other) in ours.findings.iter().zip(&mesa.findings) {
            match (lengths, own.element) {
                ([Some(a), Some(b)], Some(_)) if own.call.starts_with("FeedbackBuffer") => {
                    feedback::compare(
                        &own.values[..a],
                        &other.values[..b],
                        values_of_vertex(&own.call),
                    )?
                }
                ([Some(_), Some(_)], None) if own.call == "RenderMode RENDER" => {}
                _ => compare_values(own, other)?,
            }
        }
        ours.picture.compare(&mesa.picture, leeway).map(|()| ours)
    }

    /// For a program that draws something, and makes no wrong call.
    #[track_caller]
    pub fn assert_draws_alike(&mut self, script: &str, leeway: Leeway) -> Outcome {
        let outcome = self.assert_agrees(script, leeway);
        assert_eq!(outcome.failed_calls(), [""; 0], "in:\n{script}");
        assert!(!outcome.picture.is_blank(), "nothing was drawn by:\n{script}");
        outcome
    }

    #[track_caller]
    pub fn assert_agrees(&mut self, script: &str, leeway: Leeway) -> Outcome {
        self.compare(script, script, leeway)
            .unwrap_or_else(|difference| panic!("{difference}\nin:\n{script}"))
    }
}

fn feedback_length(outcome: &Outcome) -> Option<usize> {
    let mut from_feedback =
        outcome.findings.iter().skip_while(|own| own.call != "RenderMode FEEDBACK");
    let length = from_feedback.find(|own| own.call == "RenderMode RENDER")?.values[0];
    (length >= 0.0).then_some(length as usize)
}

fn values_of_vertex(call: &str) -> usize {
    let sizes = [("4D", 12), ("TEXTURE", 11), ("COLOR", 7), ("3D", 3)];
    sizes.into_iter().find(|(name, _)| call.contains(name)).map_or(2, |(_, size)| size)
}

fn compare_values(ours: &Finding, mesa: &Finding) -> Result<(), String> {
    let is_of_pixels = ours.call.starts_with("ReadPixels") || ours.call.starts_with("GetTexImage");
    let allowed = |expected: f64| match ours.element {
        Some(element) if is_of_pixels && element.is_float => 1.5 / 255.0,
        Some(element) if is_of_pixels => 256f64.powi(element.bytes as i32 - 1) * 1.5,
        Some(element) if element.is_float => 2e-3 + 1e-3 * expected.abs(),
        // A color or a depth that is spread over an integer's range.
        Some(_) if expected.abs() > 1e6 => 4e5,
        _ => 0.0,
    };
    let differs =
        |(a, b): &(&f64, &f64)| (**a - **b).abs() > allowed(**b) || a.is_nan() != b.is_nan();
    let Some(place) = ours.values.iter().zip(&mesa.values).position(|pair| differs(&pair)) else {
        return Ok(());
    };
    let shown = place.saturating_sub(4)..ours.values.len().min(place + 8);
    Err(format!(
        "{}: from value {} on, {:?} here, {:?} on Mesa",
        ours.call,
        shown.start,
        &ours.values[shown.clone()],
        &mesa.values[shown.clone()]
    ))
}

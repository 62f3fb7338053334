//! The limits on a user's loops. An endless one would freeze the window, or the whole screen.
//!
//! `loops.rs` makes each loop ask `glsl/guard/turns.glsl`, which counts the turns.

use super::words;

/// Of all loops together, for one pixel or vertex.
pub(crate) const MAX_TURNS: usize = 10_000;
const FEW_TURNS: usize = 200;
/// For all pixels or vertices of one draw. Windows resets a GPU that is busy for two seconds, and
/// a laptop's GPU does this many turns of a short loop in a fraction of that time.
const TURNS_OF_A_DRAW: usize = 320 * 240 * MAX_TURNS;

/// The uniform that is set to [`turns_for`] before each draw.
pub(in crate::gl) const DRAW_LIMIT: &str = "guard_draw_limit";
/// With these, a user's code could reset the count or answer the question itself.
pub(super) const RESERVED: [&str; 2] = ["guard_turns", "guard_allows_turn"];

/// The limit for a draw that runs a shader for so many pixels or vertices.
pub(in crate::gl) fn turns_for(invocations: usize) -> i32 {
    (TURNS_OF_A_DRAW / invocations.max(1)).clamp(FEW_TURNS, MAX_TURNS) as i32
}

/// Whether `code`, which has no comments, has a loop, or could make one by joining words.
pub(super) fn may_loop(code: &str) -> bool {
    words(code).any(|word| matches!(word, "for" | "while"))
        || code.contains("##")
        || code.contains('\\')
}

/// What becomes of a pixel or a vertex whose loops had to be stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Overrun {
    /// It is left out.
    LeftOut,
    /// It is drawn where it can be seen. If that changes the picture, a loop is endless.
    Flagged,
    /// They are stopped after only a few turns, and it is drawn with whatever they had reached.
    CutShort,
}

impl Overrun {
    /// The text of `guard/limit.glsl`.
    pub(crate) fn limit(self) -> String {
        let turns = if self == Self::CutShort { FEW_TURNS } else { MAX_TURNS };
        format!("const int GUARD_MAX_TURNS = {turns};")
    }

    /// The file that comes first in the shader `path`.
    pub(super) fn start_for(self, path: &str) -> &'static str {
        match (self, path.rsplit('.').next()) {
            (Self::LeftOut, Some("geom")) => "guard/drop-emitted.glsl",
            _ => "guard/turns.glsl",
        }
    }

    /// The file with the `main` for the shader `path`.
    pub(super) fn main_for(self, path: &str) -> &'static str {
        match (self, path.rsplit('.').next()) {
            (Self::LeftOut, Some("vert")) => "guard/drop-vertex.glsl",
            (Self::LeftOut, Some("frag")) => "guard/drop-fragment.glsl",
            (Self::Flagged, Some("vert")) => "guard/flag-vertex.glsl",
            _ => "guard/go-on.glsl",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::turns_for;

    #[test]
    fn a_larger_draw_gets_fewer_turns() {
        let limits = [0, 320 * 240, 1920 * 1080, 3840 * 2160].map(turns_for);
        assert_eq!(limits, [10_000, 10_000, 370, 200]);
    }
}

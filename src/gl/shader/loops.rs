//! Keeps a user's loops from running for ever, which would freeze the window or the whole screen.
//!
//! Each loop's condition also asks `glsl/guard/turns.glsl`, which counts.

use super::words;

/// Of all loops together, for one pixel or vertex.
pub(crate) const MAX_TURNS: u32 = 10_000;
const FEW_TURNS: u32 = 200;
/// It ends a condition. With the question at the start, Mesa 22.3 miscompiles some nested loops.
const QUESTION: &str = ") && guard_allows_turn()";

/// What a user's code has of loops, from the safest to the least safe.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Loops {
    #[default]
    None,
    /// Each of them asks the guard.
    Guarded,
    /// The preprocessor could make one that does not.
    MaybeHidden,
}

impl Loops {
    /// `code` has no comments.
    pub(super) fn of(code: &str) -> Self {
        let keywords = words(code).filter(|word| matches!(*word, "for" | "while")).count();
        let joins_words = code.contains("##") || code.contains('\\');
        if joins_words || guarded(code).matches(QUESTION).count() < keywords {
            Self::MaybeHidden
        } else if keywords > 0 {
            Self::Guarded
        } else {
            Self::None
        }
    }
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
    /// They are not stopped: the code is as the user wrote it.
    Unguarded,
}

impl Overrun {
    /// The text of `guard/limit.glsl`.
    pub(super) fn limit(self) -> String {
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

/// `code`, which has no comments, with its loops guarded. Its lines stay where they are.
pub(super) fn guarded(code: &str) -> String {
    enum Place {
        Elsewhere,
        StartOfFor,
        /// With the number of parentheses that are open in it.
        Condition(u32),
    }
    let mut done = String::with_capacity(code.len());
    let (mut last_word, mut place, mut rest) = ("", Place::Elsewhere, code);
    while let Some(first) = rest.chars().next() {
        let word = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let token;
        (token, rest) = rest.split_at(word.unwrap_or(rest.len()).max(first.len_utf8()));
        let (mut before, mut after) = ("", "");
        place = match (place, last_word, token) {
            (_, "for", "(") => Place::StartOfFor,
            (_, "while", "(") | (Place::StartOfFor, _, ";") => {
                after = if rest.trim_start().starts_with(';') { "(true" } else { "(" };
                Place::Condition(0)
            }
            (Place::Condition(0), _, ")" | ";") => {
                before = QUESTION;
                Place::Elsewhere
            }
            (Place::Condition(open), _, "(") => Place::Condition(open + 1),
            (Place::Condition(open), _, ")") => Place::Condition(open - 1),
            (place, ..) => place,
        };
        done.extend([before, token, after]);
        if !first.is_whitespace() {
            last_word = token;
        }
    }
    done
}

#[cfg(test)]
mod tests {
    use super::{Loops, guarded};

    #[test]
    fn a_loop_is_suspected_however_it_is_hidden_but_not_in_a_plain_macro() {
        for code in ["#define AGAIN for", "#define A(x) wh##x", "wh\\\nile (a);", "while OPEN a);"]
        {
            assert_eq!(Loops::of(code), Loops::MaybeHidden, "{code}");
        }
        assert_eq!(Loops::of("#define N 3\ndo {} while (a); for (;;) {}"), Loops::Guarded);
        assert_eq!(Loops::of("#define PI 3.14\nvec3 forward = before(a_while);"), Loops::None);
    }

    #[test]
    fn each_kind_of_loop_asks_and_nothing_else_changes() {
        let short = |code| guarded(code).replace(" && guard_allows_turn()", "?");
        assert_eq!(short("for (int i = 0;\ni < 3; i++) a;"), "for (int i = 0;(\ni < 3)?; i++) a;");
        assert_eq!(short("for(;;) {}"), "for(;(true)?;) {}");
        assert_eq!(short("do a; while\n(f(a) || (b));"), "do a; while\n((f(a) || (b))?);");
        assert_eq!(short("before(a); a_while(é);"), "before(a); a_while(é);");
    }
}

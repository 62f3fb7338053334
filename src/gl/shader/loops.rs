//! Keeps a user's loops from running for ever, which would freeze the window or the whole screen.
//!
//! Each loop's condition first asks `glsl/guard/turns.glsl`, which counts.

/// As in turns.glsl.
pub(crate) const MAX_TURNS: u32 = 10_000;

/// What becomes of a pixel or a vertex whose loops had to be stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Overrun {
    /// It is drawn with whatever they had reached.
    Drawn,
    /// It is left out. If that changes the picture, a loop is endless.
    LeftOut,
}

impl Overrun {
    /// The file with the `main` for the shader `path`.
    pub(super) fn main_for(self, path: &str) -> &'static str {
        match (self, path.rsplit('.').next()) {
            (Self::LeftOut, Some("vert")) => "guard/drop-vertex.glsl",
            (Self::LeftOut, Some("frag")) => "guard/drop-fragment.glsl",
            _ => "guard/go-on.glsl",
        }
    }
}

/// `code`, which has no comments, with its loops guarded. Its lines stay where they are.
pub(super) fn guarded(code: &str) -> String {
    let mut done = String::with_capacity(code.len());
    let (mut last_word, mut is_in_for) = ("", false);
    let mut rest = code;
    while let Some(first) = rest.chars().next() {
        let word = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let token;
        (token, rest) = rest.split_at(word.unwrap_or(rest.len()).max(first.len_utf8()));
        done.push_str(token);
        match (last_word, token) {
            ("for", "(") => is_in_for = true,
            // `?:` binds so loosely that the condition needs no parentheses.
            ("while", "(") => done.push_str("!guard_allows_turn() ? false : "),
            (_, ";") if std::mem::take(&mut is_in_for) => {
                let has_no_condition = rest.trim_start().starts_with(';');
                done.push_str(" !guard_allows_turn() ? false : ");
                done.push_str(if has_no_condition { "true" } else { "" });
            }
            _ => {}
        }
        if !first.is_whitespace() {
            last_word = token;
        }
    }
    done
}

#[cfg(test)]
mod tests {
    use super::guarded;

    #[test]
    fn each_kind_of_loop_asks_first_and_nothing_else_changes() {
        let short = |code| guarded(code).replace("!guard_allows_turn() ? false : ", "?");
        assert_eq!(short("for (int i = 0;\ni < 3; i++) a;"), "for (int i = 0; ?\ni < 3; i++) a;");
        assert_eq!(short("for(;;) {}"), "for(; ?true;) {}");
        assert_eq!(short("do a; while\n(a || b);"), "do a; while\n(?a || b);");
        assert_eq!(short("before(a); a_while(é);"), "before(a); a_while(é);");
        let counter = include_str!("../../../glsl/guard/turns.glsl");
        assert!(counter.contains(&format!("= {};", super::MAX_TURNS)));
    }
}

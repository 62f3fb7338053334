//! Finds the loops in a user's shader, and makes each ask the guard before every turn.

use std::ops::Range;

use glsl_lang::ast::{ConditionData, InitializerData, IterationStatement, IterationStatementData};
use glsl_lang::visitor::{Host, Visit, Visitor};

use super::syntax::{self, SyntaxError, span_of};

/// It ends a condition. With the question at the start, Mesa 22.3 miscompiles some nested loops.
const QUESTION: &str = ") && guard_allows_turn()";

/// `code`, which has no macros, with a guard in each loop that has a part for which `is_users`
/// holds. Its lines stay where they are.
pub(super) fn guarded(
    code: &str,
    is_users: impl Fn(Range<usize>) -> bool,
) -> Result<String, SyntaxError> {
    let mut loops = Loops { code, found: Vec::new() };
    syntax::parse(code)?.visit(&mut loops);
    let mut edits = Vec::new();
    for Loop { whole, condition: Range { start, end } } in loops.found {
        if !is_users(whole) {
            continue;
        } else if start == end {
            edits.push((start..end, format!("(true{QUESTION}")));
        } else {
            edits.extend([(start..start, "(".into()), (end..end, QUESTION.into())]);
        }
    }
    Ok(syntax::with_edits(code, edits))
}

struct Loop {
    whole: Range<usize>,
    /// Empty in `for (;;)`.
    condition: Range<usize>,
}

struct Loops<'a> {
    code: &'a str,
    found: Vec<Loop>,
}

impl Visitor for Loops<'_> {
    fn visit_iteration_statement(&mut self, statement: &IterationStatement) -> Visit {
        let span_of_condition = |condition: &ConditionData| match condition {
            ConditionData::Expr(test) => span_of(test),
            ConditionData::Assignment(_, _, value) => match &**value {
                InitializerData::Simple(test) => span_of(test),
                InitializerData::List(_) => span_of(value),
            },
        };
        let whole = span_of(statement);
        let condition = match &**statement {
            IterationStatementData::While(condition, _) => span_of_condition(condition),
            IterationStatementData::DoWhile(_, test) => span_of(test),
            IterationStatementData::For(start, rest, _) => match &rest.condition {
                Some(condition) => span_of_condition(condition),
                None => {
                    let last = span_of(start).end.saturating_sub(1).max(whole.start);
                    let after = last + self.code[last..].find(';').map_or(0, |offset| offset + 1);
                    after..after
                }
            },
        };
        self.found.push(Loop { whole, condition });
        Visit::Children
    }
}

#[cfg(test)]
mod tests {
    use super::{guarded, syntax};

    /// The guarded `body`, with `?` for the question and without spaces.
    fn short(macros: &str, body: &str) -> String {
        let code =
            syntax::preprocess(&format!("{macros}\nvoid f() {{{body}}}\n")).unwrap().concat();
        let code = guarded(&code, |_| true).unwrap().replace(" && guard_allows_turn()", "?");
        code.replace(' ', "").replace("voidf()", "")
    }

    #[test]
    fn each_kind_of_loop_asks_and_nothing_else_changes() {
        for (body, expected) in [
            ("for (int i = 0; i < 3; i++) a;", "{for(inti=0;(i<3)?;i++)a;}"),
            ("for (;;) {}", "{for(;(true)?;){}}"),
            ("for (int i = 0;; i += 2) {}", "{for(inti=0;(true)?;i+=2){}}"),
            ("for (i = 0;;) {}", "{for(i=0;(true)?;){}}"),
            ("do a; while (f(a) || (b));", "{doa;while((f(a)||(b))?);}"),
            ("while (bool b = c) while (d) {}", "{while(boolb=(c)?)while((d)?){}}"),
            (
                "if (a) {} else switch (a) { case 1: while (b); }",
                "{if(a){}elseswitch(a){case1:while((b)?);}}",
            ),
            ("before(a); a_while(1.5e-3);", "{before(a);a_while(1.5e-3);}"),
        ] {
            assert_eq!(short("", body), expected);
        }
    }

    #[test]
    fn no_macro_hides_a_loop() {
        for (macros, body) in [
            ("#define AGAIN while", "AGAIN (a);"),
            ("#define JOIN(x) wh##x", "JOIN(ile) (a);"),
            ("#define OPEN (", "while OPEN a);"),
            ("#if 1\n#define LOOP(x) while (x)\n#else\n#define LOOP(x)\n#endif", "LOOP(a);"),
            ("", "wh\\\nile (a);"),
        ] {
            assert_eq!(short(macros, body), "{while((a)?);}", "{macros}");
        }
    }
}

//! Faults that show in an answer's code, or in what happened while it ran.

use glsl_lang::ast::{BinaryOpData, Expr, ExprData};

use super::ValueJudge;
use super::interface::{Interface, is_sampler};
use super::probe::{Event, Probe, Results};
use super::shader_text::Edit;
use crate::exercises::outline::Outline;
use crate::gl::shader::syntax::{for_each_expression, span_of};
use crate::gl::shader::words;

/// Each costs a compilation.
const MOST_DIVISIONS_TRIED: usize = 4;

pub(super) fn event(results: &Results, case: usize) -> Option<String> {
    let text = if results.has(case, Event::NoReturn) {
        "For some inputs, a function reaches its end without a `return`. Every path through it must return a value."
    } else if results.has(case, Event::Discarded) {
        "Your function discards the fragment. It must return a value instead."
    } else {
        return None;
    };
    Some(text.into())
}

/// A variable of the lab's shader that the answer reads, though it is no input of the task.
pub(super) fn unset_input(interface: &Interface, outline: &Outline) -> Option<String> {
    let needed = outline.needed_by(&interface.function.name);
    let own = needed.into_iter().filter(|declaration| outline.is_users(declaration));
    let used = Vec::from_iter(own.flat_map(|declaration| words(outline.text(declaration))));
    let is_given = |name: &String| {
        interface.inputs.iter().any(|own| own.name == *name) || interface.assigned.contains(name)
    };
    let unset = outline
        .interface()
        .find(|own| !is_sampler(own) && !is_given(&own.name) && used.contains(&&*own.name))?;
    let inputs = Vec::from_iter(interface.inputs.iter().map(|input| format!("`{}`", input.name)));
    Some(format!(
        "Your code uses `{}`, which is not an input of this task, so the check leaves it at 0. The inputs are: {}.",
        unset.name,
        inputs.join(", ")
    ))
}

/// A division of integers, if dividing floats instead makes the answer right, or if its two numbers
/// show that it loses a remainder.
pub(super) fn integer_division(judge: &ValueJudge, outline: &Outline) -> Option<String> {
    let (mut divisions, mut with_remainder) = (Vec::<(String, Edit)>::new(), None);
    let needed = outline.needed_by(&judge.interface.function.name);
    for declaration in needed.into_iter().filter(|own| outline.is_users(own)) {
        for_each_expression(&declaration.tree, |expression| {
            let ExprData::Binary(operator, left, right) = &**expression else { return };
            let text = &outline.code[span_of(expression)];
            let has_float = |side: &Expr| {
                outline.code[span_of(side)].contains(['.']) && !matches!(**side, ExprData::Dot(..))
            };
            if **operator != BinaryOpData::Div || has_float(left) || has_float(right) {
                return;
            }
            if let (ExprData::IntConst(a), ExprData::IntConst(b)) = (&***left, &***right)
                && a.checked_rem(*b).is_some_and(|remainder| remainder != 0)
            {
                with_remainder.get_or_insert(format!(
                    "`{a} / {b}` divides two integers, so it drops the remainder and gives {}. Write `{a}.0 / {b}.0`.",
                    a / b
                ));
            }
            divisions.push((text.into(), (span_of(operator), "* 1.0 /".into())));
        });
    }
    if with_remainder.is_some() {
        return with_remainder;
    }
    let is_repaired_by = |edits: &[Edit]| {
        let probe = Probe::new(judge.gl, &judge.interface, outline, edits);
        probe
            .and_then(|own| own.run(&judge.reference.inputs))
            .is_ok_and(|own| judge.reference.accepts_all(&own))
    };
    let has_integers = judge.interface.inputs.iter().any(|input| !input.of.is_float)
        || outline.declarations.iter().filter(|own| outline.is_users(own)).any(|own| {
            words(outline.text(own)).any(|word| {
                word.ends_with("int") || word.starts_with("ivec") || word == "textureSize"
            })
        });
    let mut tried = divisions.iter().take(if has_integers { MOST_DIVISIONS_TRIED } else { 0 });
    let (text, _) = tried.find(|(_, edit)| is_repaired_by(std::slice::from_ref(edit)))?;
    let text = Vec::from_iter(text.split_whitespace()).join(" ");
    Some(format!(
        "`{text}` divides two integers, so it drops the remainder. Make one side a float first; then your function is right."
    ))
}

//! Recognizes general kinds of mistake from an answer's values alone.
//!
//! A pattern is a repair, such as negating the result or swapping two arguments. It is named only if
//! the repaired answer is right in every case, so what it says is always true.

mod of_arguments;
mod of_cases;
mod of_results;

use super::Answer;
use super::interface::{Input, Interface};
use super::reference::Reference;
use super::table::{Table, are_identical};

type Change = Box<dyn Fn(&mut [f32])>;

/// A change to each row of results or inputs, and what to say if it makes the answer right.
struct Repair {
    change: Change,
    says: String,
}

impl Repair {
    fn new(says: impl Into<String>, change: impl Fn(&mut [f32]) + 'static) -> Self {
        Self { change: Box::new(change), says: says.into() }
    }
}

/// `case` is one of the `wrong` ones.
pub(super) fn find(
    interface: &Interface,
    reference: &Reference,
    answer: &Answer,
    case: usize,
    wrong: &[usize],
) -> Option<String> {
    let yours = &answer.results.values;
    let repairs_results = |repair: &Repair| {
        let is_right = |case| {
            let mut row = yours.row(case)[interface.returned()].to_vec();
            (repair.change)(&mut row);
            reference.accepts(case, &row, interface.returned())
        };
        let was_right = reference.accepts(case, yours.row(case), interface.returned());
        !was_right && is_right(case) && reference.judged_cases().all(is_right)
    };
    let repairs_inputs = |repair: &Repair| {
        let run = |inputs: &Table| answer.probe.run(&inputs.changed(&repair.change)).ok();
        // Most repairs fail on the first case, which costs only one call.
        let first = Table::from_rows(reference.inputs.width(), [reference.inputs.row(case)]);
        run(&first).is_some_and(|results| reference.accepts_case(case, &results, 0))
            && run(&reference.inputs).is_some_and(|results| reference.accepts_all(&results))
    };
    let repair =
        (of_results::repairs(interface, reference, yours).into_iter().find(repairs_results))
            .or_else(|| of_arguments::repairs(interface).into_iter().find(repairs_inputs));
    (repair.map(|repair| repair.says))
        .or_else(|| {
            wrong.iter().find_map(|&own| not_a_number(&yours.row(own)[interface.returned()]))
        })
        .or_else(|| ignored_inputs(interface, reference, answer))
        .or_else(|| of_cases::in_common(interface, reference, yours, wrong))
        .or_else(|| of_results::wrong_parts(interface, reference, yours))
}

fn not_a_number(result: &[f32]) -> Option<String> {
    if result.iter().any(|value| value.is_nan()) {
        let causes = "0 / 0, the `sqrt` or `pow` of a negative number, `normalize` of a zero vector, and `acos` or `asin` outside -1 to 1";
        return Some(format!(
            "For some inputs your result is NaN (not a number). The usual causes are {causes}."
        ));
    }
    let text = "For some inputs your result is infinite. The usual cause is a division by 0.";
    result.iter().any(|value| value.is_infinite()).then(|| text.into())
}

/// Inputs that the solution depends on and the answer does not.
fn ignored_inputs(interface: &Interface, reference: &Reference, answer: &Answer) -> Option<String> {
    let (inputs, yours) = (&reference.inputs, &answer.results.values);
    if yours.is_constant() {
        return Some("Your function gives the same result for every input that was tried.".into());
    }
    let is_ignored = |input: &&Input| {
        let mut others = inputs.rows().skip(inputs.len() / 2).chain(inputs.rows());
        let shuffled = inputs.changed(|row| {
            let other = others.next().unwrap_or_default();
            row[input.columns.clone()].copy_from_slice(&other[input.columns.clone()]);
        });
        answer.probe.run(&shuffled).is_ok_and(|results| {
            let mut pairs = results.values.rows().zip(yours.rows());
            results.values.len() == yours.len() && pairs.all(|(a, b)| are_identical(a, b))
        })
    };
    let needed = interface.inputs.iter().filter(|input| reference.needed.contains(&input.name));
    let names = Vec::from_iter(needed.filter(is_ignored).map(|input| format!("`{}`", input.name)));
    (!names.is_empty())
        .then(|| format!("Your result does not depend on {}, but it should.", names.join(" or ")))
}

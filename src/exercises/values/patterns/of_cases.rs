//! Says what the cases have in common for which an answer is wrong.

use crate::exercises::values::counterexample::{number, value};
use crate::exercises::values::interface::{Input, Interface};
use crate::exercises::values::reference::Reference;
use crate::exercises::values::table::{Table, are_identical};

/// What fewer cases have in common may be chance.
const ENOUGH: usize = 20;

pub(super) fn in_common(
    interface: &Interface,
    reference: &Reference,
    yours: &Table,
    wrong: &[usize],
) -> Option<String> {
    let right =
        Vec::from_iter(reference.judged_cases().filter(|case| wrong.binary_search(case).is_err()));
    if wrong.len() < ENOUGH || right.len() < ENOUGH {
        return None;
    }
    let floats =
        || interface.inputs.iter().filter(|input| input.of.is_float && !input.of.is_matrix);
    let cases = Cases { inputs: &reference.inputs, wrong, right: &right };
    let shared = |results: &Table| {
        let mut rows = wrong.iter().map(|&case| &results.row(case)[interface.returned()]);
        let first = rows.next().filter(|first| rows.all(|row| are_identical(row, first)))?;
        Some(value(&interface.result, first, ""))
            .filter(|_| !interface.result.is_matrix && !interface.is_void())
    };
    let by_expected = |own| {
        format!(
            "Your function is wrong only where the result should be{own}. Check how it recognizes that case."
        )
    };
    let by_yours = |own| {
        format!(
            "Wherever your function is wrong, it returns{own}. Check in which cases it comes to that result."
        )
    };
    (floats().find_map(|input| cases.unit_length(input)))
        .or_else(|| shared(&reference.expected).map(by_expected))
        .or_else(|| shared(yours).map(by_yours))
        .or_else(|| floats().find_map(|input| cases.interval(input)))
}

struct Cases<'a> {
    inputs: &'a Table,
    wrong: &'a [usize],
    right: &'a [usize],
}

impl Cases<'_> {
    fn of(&self, input: &Input, case: usize) -> &[f32] {
        &self.inputs.row(case)[input.columns.clone()]
    }

    fn unit_length(&self, input: &Input) -> Option<String> {
        let is_unit = |case: &&usize| {
            (self.of(input, **case).iter().map(|part| part * part).sum::<f32>() - 1.0).abs() < 1e-4
        };
        let [right, wrong] =
            [self.right, self.wrong].map(|cases| cases.iter().filter(is_unit).count());
        // If the length did not matter, about so many of the unit vectors would be wrong.
        let by_chance = right * self.wrong.len() / (self.wrong.len() + self.right.len());
        // A vector along an axis is special in more ways than by its length.
        let is_oblique = |case: &usize| self.of(input, *case).iter().all(|part| part.abs() < 0.99);
        let is_assumed = wrong == 0
            && right >= ENOUGH
            && by_chance >= 6
            && self.right.iter().filter(is_unit).any(is_oblique);
        is_assumed.then(|| {
            format!(
                "Your function is right whenever `{}` has length 1, but it can have any length.",
                input.name
            )
        })
    }

    fn interval(&self, input: &Input) -> Option<String> {
        let extent = |cases: &[usize]| {
            let values = cases.iter().map(|&case| self.of(input, case)[0]);
            values.fold([f32::MAX, f32::MIN], |[low, high], own| [low.min(own), high.max(own)])
        };
        let ([low, high], [least, most]) = (extent(self.wrong), extent(self.right));
        let is_narrow = input.of.size == 1 && high - low < 0.6 * (most.max(high) - least.min(low));
        let [low, high] = [low, high].map(number);
        let place = if low == high { low } else { format!("from {low} to {high}") };
        is_narrow.then(|| {
            format!("In every case for which your function is wrong, `{}` is {place}.", input.name)
        })
    }
}

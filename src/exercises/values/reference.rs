//! The test cases of an exercise, with the range of results that is right for each.

use std::collections::BTreeMap;
use std::io::Read;
use std::ops::Range;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::interface::Interface;
use super::plot::Curve;
use super::probe::{Probe, Results};
use super::table::Table;
use super::{cases, ranges};
use crate::exercises::outline::Outline;
use crate::exercises::{self, Error};
use crate::gl::Context;
use crate::gl::shader::{decode, words};

const MAX_FILE_BYTES: u64 = 64 << 20;

#[derive(Serialize, Deserialize)]
pub(in crate::exercises) struct Reference {
    pub(super) inputs: Table,
    pub(super) expected: Table,
    /// NaN in a case that is not judged.
    low: Table,
    high: Table,
    compared: Range<usize>,
    pub(super) curve: Option<Curve>,
    /// The names that the solution uses. Other inputs are only there for other answers.
    pub(super) needed: Vec<String>,
    /// The results of the listed mistakes, by their numbers, as far as they were needed.
    pub(super) mistakes: BTreeMap<usize, Table>,
}

impl Reference {
    pub(super) fn of_solution(
        gl: &Context,
        interface: &Interface,
        outline: &Outline,
    ) -> Result<Self, String> {
        let (inputs, is_open) = cases::generate(gl, interface, outline)
            .map_err(|error| format!("its `inputs` cannot be used: {error}"))?;
        let run = || {
            let probe = Probe::new(gl, interface, outline, &[])?;
            let nearby = match interface.domain.exact {
                true => None,
                false => Some(probe.run(&cases::neighbors(interface, &inputs))?.values),
            };
            crate::gl::Result::Ok((
                probe.run(&inputs)?.values,
                nearby,
                Curve::of(interface, &inputs, &probe)?,
            ))
        };
        let (expected, nearby, curve) =
            run().map_err(|error| format!("its solution does not run: {error}"))?;

        let (low, high) = ranges::of(interface, &expected, nearby.as_ref(), &is_open);
        let needed = outline.needed_by(&interface.function.name);
        let names = needed.iter().flat_map(|declaration| declaration.names.iter().cloned());
        let parameters = interface
            .inputs
            .iter()
            .filter(|input| input.is_parameter)
            .map(|input| input.name.clone());
        let used =
            parameters.filter(|name| words(&interface.function.body).any(|word| word == name));
        let (compared, needed) = (interface.compared(), names.chain(used).collect());
        let reference = Self {
            inputs,
            expected,
            low,
            high,
            compared,
            curve,
            needed,
            mistakes: BTreeMap::new(),
        };
        if 4 * reference.judged_cases().count() < reference.inputs.len() {
            return Err(
                "for most of its `inputs`, the solution is NaN or jumps; narrow them".into()
            );
        }
        Ok(reference)
    }

    /// One that was stored as JSON, for a function with this interface and so many mistakes.
    pub(super) fn load(
        path: &Path,
        interface: &Interface,
        mistakes: usize,
    ) -> exercises::Result<Self> {
        let mut bytes = Vec::new();
        let mut read = || match path.metadata()?.is_file() {
            true => std::fs::File::open(path)?.take(MAX_FILE_BYTES).read_to_end(&mut bytes),
            false => Err(std::io::Error::other("it is not an ordinary file")),
        };
        read().map_err(Error::at(path))?;
        let damaged = |cause: &dyn ToString| {
            Error::in_file(
                path,
                format!("it is damaged ({}); copy it from the handout again", cause.to_string()),
            )
        };
        let own: Self = serde_json::from_str(&decode(&bytes)).map_err(|error| damaged(&error))?;
        let fits =
            |table: &Table, rows| (table.width(), table.len()) == (interface.compared().end, rows);
        let is_whole = own.inputs.width() == interface.input_width()
            && own.compared == interface.compared()
            && [&own.expected, &own.low, &own.high]
                .iter()
                .all(|table| fits(table, own.inputs.len()))
            && (0..mistakes).all(|number| {
                own.mistakes.get(&number).is_some_and(|own| own.width() == interface.compared().end)
            })
            && own.curve.as_ref().is_none_or(|curve| curve.fits(interface));
        if is_whole { Ok(own) } else { Err(damaged(&"it does not fit the function")) }
    }

    pub(super) fn judged_cases(&self) -> impl Iterator<Item = usize> {
        (0..self.inputs.len()).filter(|&case| !self.low.row(case)[0].is_nan())
    }

    /// Whether any number will do for this case.
    pub(super) fn is_open(&self, case: usize) -> bool {
        self.low.row(case)[0] == f32::MIN
    }

    /// Whether these `columns` of a row of results are right for a case that is judged.
    pub(super) fn accepts(&self, case: usize, row: &[f32], mut columns: Range<usize>) -> bool {
        let (low, high) = (self.low.row(case), self.high.row(case));
        columns.all(|column| (low[column]..=high[column]).contains(&row[column]))
    }

    pub(super) fn accepts_case(&self, case: usize, results: &Results, row: usize) -> bool {
        results.events[row] == 0
            && self.accepts(case, results.values.row(row), self.compared.clone())
    }

    /// `results` has a row for each case.
    pub(super) fn wrong_cases(&self, results: &Results) -> Vec<usize> {
        self.judged_cases().filter(|&case| !self.accepts_case(case, results, case)).collect()
    }

    pub(super) fn accepts_all(&self, results: &Results) -> bool {
        results.cases_with(super::Event::EndlessLoop).is_empty()
            && self.wrong_cases(results).is_empty()
    }

    /// Whether two wrong functions give the same results. They may differ for one case in 50 of
    /// those that are `wrong`, since a wrong function has jumps of its own.
    pub(super) fn are_alike(&self, yours: &Table, theirs: &Table, wrong: &[usize]) -> bool {
        let typical = ranges::typical_size(&self.expected, self.compared.clone());
        let differs = |&case: &usize| {
            let pairs =
                self.compared.clone().map(|own| (yours.row(case)[own], theirs.row(case)[own]));
            pairs.into_iter().any(|(a, b)| match a.is_finite() && b.is_finite() {
                true => (a - b).abs() > 2e-3 * (b.abs() + typical),
                false => a.is_finite() || b.is_finite(),
            })
        };
        yours.len() == theirs.len()
            && self.judged_cases().filter(differs).count() * 50 <= wrong.len()
    }
}

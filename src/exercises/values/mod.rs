//! Judges a GLSL function by its values.
//!
//! The exercise's `inputs` make the test cases (`cases.rs`). A probe calls a function for each of
//! them on the GPU (`probe.rs`). The solution's results become a range of right results for each
//! case (`reference.rs`), and the answer must lie in all of these ranges.

mod cases;
mod code_faults;
mod counterexample;
mod interface;
mod patterns;
mod plot;
mod probe;
mod ranges;
mod reference;
mod shader_text;
mod table;
mod textures;

use std::rc::Rc;

use self::interface::Interface;
pub use self::plot::Plot;
use self::probe::{Event, Probe, Results};
pub(super) use self::reference::Reference;
use self::table::Table;
use super::outline::Outline;
use super::{Error, Exercise, Result, Status, Verdict};
use crate::gl::shader::SourceFolder;
use crate::gl::{Context, Diagnostic};
use crate::lab;

pub(super) struct ValueJudge<'a> {
    gl: &'a Context,
    exercise: &'a Exercise,
    /// The shader that the function is part of.
    host: String,
    interface: Interface<'a>,
    reference: Reference,
}

/// A student's function, with what it gave for the reference's cases.
struct Answer {
    outline: Outline,
    probe: Probe,
    results: Results,
}

impl<'a> ValueJudge<'a> {
    /// `None` for an exercise without a domain.
    pub fn new(gl: &'a Context, exercise: &'a Exercise) -> Result<Option<Self>> {
        let (Some(function), Some(domain)) = (exercise.function(), &exercise.values) else {
            return Ok(None);
        };
        let faulty = |cause: String| Error::Unchecked(format!("`{}`: {cause}", exercise.id));
        let host = function.host(&exercise.lab().about.slug());
        let outline =
            Outline::read(&function.shaders(), &host).map_err(|own| faulty(own.to_string()))?;
        let interface = Interface::of(function, domain, &outline).map_err(faulty)?;
        let reference = match &exercise.recorded {
            Some(path) => Reference::load(path, &interface, exercise.mistakes.len())?,
            None => Reference::of_solution(gl, &interface, &outline).map_err(faulty)?,
        };
        Ok(Some(Self { gl, exercise, host, interface, reference }))
    }

    /// With the results of every listed mistake, as a student's copy of an assignment needs it.
    pub fn into_reference(mut self) -> Result<Reference> {
        for number in 0..self.exercise.mistakes.len() {
            self.results_of_mistake(number)?;
        }
        Ok(self.reference)
    }

    /// `None` if the answer does not compile.
    pub fn passes(&self, folder: &Rc<SourceFolder>) -> Option<bool> {
        Some(self.reference.accepts_all(&self.run(folder).ok()?.results))
    }

    pub fn judge(&mut self, folder: &Rc<SourceFolder>) -> Result<Verdict> {
        let answer = match self.run(folder) {
            Ok(answer) => answer,
            Err(error) => return Ok(Verdict::of_error(self.exercise, error, folder)),
        };
        let (reference, results) = (&self.reference, &answer.results);
        let simplest = |cases: &[usize]| counterexample::simplest(&reference.inputs, cases);
        if let Some(case) = simplest(&results.cases_with(Event::EndlessLoop)) {
            let counterexample =
                Some(counterexample::describe(&self.interface, reference, results, case));
            return Ok(Verdict { counterexample, ..Verdict::endless_loop(self.exercise) });
        }
        let wrong = reference.wrong_cases(results);
        let Some(case) = simplest(&wrong) else { return Ok(Verdict::new(Status::Passed, "")) };

        let message = format!(
            "Your function is wrong for {} of the {} inputs that were tried.",
            wrong.len(),
            reference.inputs.len()
        );
        let mut verdict = Verdict::new(Status::WrongPicture, message);
        if !self.exercise.is_untouched(folder) {
            let example = counterexample::describe(&self.interface, reference, results, case);
            verdict.counterexample = Some(example);
            verdict.plot = Plot::of(&self.interface, reference, &answer.probe);
            verdict.diagnosis = self.diagnose(&answer, case, &wrong)?;
        }
        Ok(verdict)
    }

    fn run(&self, folder: &Rc<SourceFolder>) -> lab::Result<Answer> {
        let shaders = self.exercise.read(folder)?.shaders;
        shaders.check(self.gl, &self.host)?;
        let outline = Outline::read(&shaders, &self.host).map_err(Diagnostic::into_error)?;
        let probe = Probe::new(self.gl, &self.interface, &outline, &[])?;
        Ok(Answer { results: probe.run(&self.reference.inputs)?, probe, outline })
    }

    /// The most exact explanation goes first. `case` is the counterexample.
    fn diagnose(
        &mut self,
        answer: &Answer,
        case: usize,
        wrong: &[usize],
    ) -> Result<Option<String>> {
        if let Some(event) = code_faults::event(&answer.results, case) {
            return Ok(Some(event));
        }
        let unset = code_faults::unset_input(&self.interface, &answer.outline);
        let exercise = self.exercise;
        for (number, mistake) in exercise.mistakes.iter().enumerate() {
            let theirs = self.results_of_mistake(number)?.clone();
            if self.reference.are_alike(&answer.results.values, &theirs, wrong) {
                // Many causes give the same constant, such as 0.
                let is_sure = unset.is_none() && !theirs.is_constant();
                return Ok(Some(if is_sure { mistake.diagnosis() } else { mistake.suspicion() }));
            }
        }
        let division = || code_faults::integer_division(self, &answer.outline);
        let pattern = || patterns::find(&self.interface, &self.reference, answer, case, wrong);
        Ok(unset.or_else(division).or_else(pattern))
    }

    fn results_of_mistake(&mut self, number: usize) -> Result<&Table> {
        if !self.reference.mistakes.contains_key(&number) {
            let text = self.exercise.edited(&self.exercise.mistakes[number].edit);
            let answer = self.run(&self.exercise.folder_with(&text.map_err(Error::Unchecked)?))?;
            self.reference.mistakes.insert(number, answer.results.values);
        }
        Ok(&self.reference.mistakes[&number])
    }
}

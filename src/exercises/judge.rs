//! Draws a student's version of a lab and the lab itself, and compares the pictures.

use std::rc::Rc;

use super::{Exercise, Status, Verdict, triptych};
use crate::gl::Context;
use crate::gl::shader::{MAX_TURNS, Overrun, SourceFolder, decode};
use crate::lab::{Picture, Result, Runner, Variation, View};

/// Two ways to write one formula may round a channel differently.
const ROUNDING: u8 = 2;

pub(super) struct Judge<'a> {
    gl: &'a Context,
    exercise: &'a Exercise,
    views: Vec<View>,
    /// The solution, the starter and each usual mistake, by their text. None is drawn twice.
    known: Vec<(String, Version)>,
}

/// One version of the lab, and its pictures as far as they were needed.
struct Version {
    runner: Runner,
    pictures: Vec<Option<Picture>>,
}

impl<'a> Judge<'a> {
    pub fn new(gl: &'a Context, exercise: &'a Exercise) -> Self {
        let views = (0..exercise.views.len()).map(|number| exercise.view(number)).collect();
        Self { gl, exercise, views, known: Vec::new() }
    }

    /// Calls `compiled` once the student's file has. An error is none of that file's making.
    pub fn judge(&mut self, folder: &Rc<SourceFolder>, compiled: impl FnOnce()) -> Result<Verdict> {
        let exercise = self.exercise;
        let yours = match self.draw_yours(folder, compiled) {
            Ok(Some(yours)) => yours,
            Ok(None) => {
                let cause = format!(
                    "an endless loop: it was stopped after {MAX_TURNS} turns for one pixel or vertex"
                );
                return Ok(Verdict::new(Status::Error, format!("{}: {cause}", exercise.path())));
            }
            Err(error) => return Ok(Verdict::new(Status::Error, exercise.explain(error, folder))),
        };

        let mut shares = Vec::new();
        for (view, own) in yours.iter().enumerate() {
            shares.push((view, percent_different(own, self.picture(None, view)?)));
        }
        shares.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        let (worst, share) = shares[0];
        if share <= exercise.tolerance {
            return Ok(Verdict::new(Status::Passed, ""));
        }

        let expected = self.picture(None, worst)?;
        let message = describe(&yours[worst], expected, share, &exercise.views[worst]);
        let picture = triptych::of(&yours[worst], expected).to_png().unwrap_or_default();
        if is_untouched(exercise, folder) {
            return Ok(Verdict { picture, ..Verdict::not_started(exercise) });
        }
        let order = Vec::from_iter(shares.iter().map(|&(view, _)| view));
        let diagnosis = self.diagnose(&yours, &order)?;
        Ok(Verdict { status: Status::WrongPicture, message, diagnosis, view: Some(worst), picture })
    }

    /// `None` if a loop does not end.
    fn draw_yours(
        &mut self,
        folder: &Rc<SourceFolder>,
        compiled: impl FnOnce(),
    ) -> Result<Option<Vec<Picture>>> {
        let variation = self.exercise.read(folder)?;
        let may_loop = variation.may_loop;
        // First the very shaders that a window may then compile.
        let early =
            if may_loop { self.exercise.read_cut_short(folder)? } else { variation.clone() };
        let early = self.open(early)?;
        compiled();
        if !may_loop {
            return self.draw_all(early).map(Some);
        }

        let yours = self.draw_all(self.open(variation)?)?;
        let mut flagged = self.open(self.exercise.read_with(folder, Overrun::Flagged)?)?;
        for (view, own) in yours.iter().enumerate() {
            let tolerance = self.exercise.tolerance;
            if percent_different(own, &flagged.render(&self.views[view])?) > tolerance {
                return Ok(None);
            }
        }
        Ok(Some(yours))
    }

    fn draw_all(&self, mut version: Runner) -> Result<Vec<Picture>> {
        self.views.iter().map(|view| version.render(view)).collect()
    }

    /// `order` starts with the view that is most likely to rule a mistake out.
    fn diagnose(&mut self, yours: &[Picture], order: &[usize]) -> Result<Option<String>> {
        let exercise = self.exercise;
        'mistakes: for mistake in &exercise.mistakes {
            let text = exercise.edited(&mistake.edit);
            for &view in order {
                if percent_different(&yours[view], self.picture(Some(&text), view)?)
                    > exercise.tolerance
                {
                    continue 'mistakes;
                }
            }
            return Ok(Some(mistake.says.trim().replace('\n', " ")));
        }
        Ok(None)
    }

    /// What the lab draws with a file of this `text`, or without one.
    fn picture(&mut self, text: Option<&str>, view: usize) -> Result<&Picture> {
        let key = text.unwrap_or_default();
        let place = self.known.iter().position(|(own, _)| own == key).unwrap_or(self.known.len());
        if place == self.known.len() {
            let variation = text.map(|text| self.exercise.with_text(text)).transpose()?;
            let runner = self.open(variation.unwrap_or_default())?;
            self.known
                .push((key.into(), Version { runner, pictures: vec![None; self.views.len()] }));
        }
        let Version { runner, pictures } = &mut self.known[place].1;
        let picture = pictures[view].take().map_or_else(|| runner.render(&self.views[view]), Ok)?;
        Ok(pictures[view].insert(picture))
    }

    fn open(&self, variation: Variation) -> Result<Runner> {
        Runner::open_varied(self.gl, variation, self.exercise.lab())
    }
}

impl Verdict {
    pub(super) fn not_started(exercise: &Exercise) -> Self {
        Self::new(Status::NotStarted, format!("{} is still the starter.", exercise.path()))
    }
}

pub(super) fn is_untouched(exercise: &Exercise, folder: &SourceFolder) -> bool {
    let bytes = folder.read(&exercise.path()).and_then(|reading| reading.ok());
    bytes.is_some_and(|bytes| decode(&bytes).trim() == exercise.starter().trim())
}

/// By how much two pixels differ, beyond rounding.
pub(super) fn difference(a: [u8; 3], b: [u8; 3]) -> u8 {
    (0..3)
        .map(|channel| a[channel].abs_diff(b[channel]))
        .max()
        .unwrap_or(0)
        .saturating_sub(ROUNDING)
}

fn percent_different(a: &Picture, b: &Picture) -> f32 {
    let different = a.pixels.iter().zip(&b.pixels).filter(|&(&a, &b)| difference(a, b) > 0);
    100.0 * different.count() as f32 / a.pixels.len() as f32
}

fn describe(yours: &Picture, expected: &Picture, share: f32, view: &str) -> String {
    let pairs = (0..).zip(yours.pixels.iter().zip(&expected.pixels));
    let mut wrong = Vec::from_iter(pairs.filter(|&(_, (&a, &b))| difference(a, b) > 0));
    // A typical one, since the very worst is often on an edge.
    wrong.sort_by_key(|&(_, (&a, &b))| difference(a, b));
    let (index, (own, right)) = wrong[wrong.len() * 3 / 4];
    let (x, y) = (index % yours.size.width, index / yours.size.width);
    let view =
        if view.is_empty() { "In the lab's first view".into() } else { format!("With {view}") };
    format!(
        "{view}, {share:.1} % of the pixels differ.\nAt {x},{y} yours is {own:?} and should be {right:?}."
    )
}

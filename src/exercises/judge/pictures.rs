//! Draws a student's version of a lab and the lab itself, and compares the pictures.

use std::rc::Rc;

use super::{keys, triptych};
use crate::exercises::{Error, Exercise, Result, Status, Verdict};
use crate::gl::shader::{Overrun, SourceFolder};
use crate::gl::{Context, Size};
use crate::lab::{self, Picture, Runner, Variation, View};

/// Two ways to write one formula may round a channel differently.
const ROUNDING: u8 = 2;
/// At this size, even a software driver gets through an endless loop's turns quickly.
const THUMBNAIL: Size = Size::new(16, 12);

pub(super) struct PictureJudge<'a> {
    gl: &'a Context,
    exercise: &'a Exercise,
    views: Vec<View>,
    /// The solution and each usual mistake, by their text. None is drawn twice.
    known: Vec<(String, Version)>,
}

/// One version of the lab, and its pictures as far as they were needed.
struct Version {
    runner: Runner,
    pictures: Vec<Option<Picture>>,
}

/// The lab with an answer whose loops, if it has any, are cut short.
pub(super) struct Preview {
    runner: Runner,
    may_loop: bool,
}

impl<'a> PictureJudge<'a> {
    pub fn new(gl: &'a Context, exercise: &'a Exercise) -> Self {
        let views = (0..exercise.views.len()).map(|number| exercise.view(number)).collect();
        Self { gl, exercise, views, known: Vec::new() }
    }

    pub fn draw_solution(&mut self) -> Result<()> {
        (0..self.views.len()).try_for_each(|view| self.picture(None, view).map(drop))
    }

    pub fn open_preview(&self, folder: &Rc<SourceFolder>) -> lab::Result<Preview> {
        let variation = self.exercise.read_cut_short(folder)?;
        Ok(Preview { may_loop: variation.may_loop, runner: self.open(variation)? })
    }

    pub fn judge(&mut self, folder: &Rc<SourceFolder>, preview: Preview) -> Result<Verdict> {
        let exercise = self.exercise;
        let yours = match self.draw_yours(folder, preview) {
            Ok(Some(yours)) => yours,
            Ok(None) => return Ok(Verdict::endless_loop(exercise)),
            Err(error) => return Ok(Verdict::of_error(exercise, error, folder)),
        };
        let mut verdict = Verdict::new(Status::WrongPicture, "");
        let order = self.show_difference(&mut verdict, &yours)?;
        if order.is_some() {
            verdict.counterexample = Some(verdict.message.clone());
        } else if self.has_matching_keys(folder) {
            return Ok(Verdict::new(Status::Passed, ""));
        } else {
            verdict.message =
                "The pictures agree here, but one of your values is not what the task describes."
                    .into();
        }
        if !exercise.is_untouched(folder) {
            verdict.diagnosis = self.diagnose(folder, &yours, order.as_deref())?;
        }
        Ok(verdict)
    }

    /// `None` if the answer cannot be read or compiled.
    pub fn passes(&mut self, folder: &Rc<SourceFolder>) -> Result<Option<bool>> {
        let Ok(mut runner) = self.exercise.read(folder).and_then(|own| self.open(own)) else {
            return Ok(None);
        };
        for view in 0..self.views.len() {
            let Ok(own) = runner.render(&self.views[view]) else { return Ok(Some(false)) };
            if percent_different(&own, self.picture(None, view)?) > self.exercise.tolerance {
                return Ok(Some(false));
            }
        }
        Ok(Some(self.has_matching_keys(folder)))
    }

    /// The answer has been read without an error.
    fn has_matching_keys(&self, folder: &SourceFolder) -> bool {
        let settings =
            self.exercise.text_in(folder).and_then(|text| keys::Settings::of(self.exercise, &text));
        settings.is_none_or(|own| own.matches_in(&self.exercise.must_match))
    }

    /// Adds the pictures to the verdict on an answer with wrong values, if they differ too.
    pub fn illustrate(
        &mut self,
        verdict: &mut Verdict,
        folder: &Rc<SourceFolder>,
        preview: Option<Preview>,
    ) -> Result<()> {
        let preview = preview.map_or_else(|| self.open_preview(folder), Ok);
        if let Ok(yours) = preview.and_then(|mut preview| self.draw_all(&mut preview.runner)) {
            self.show_difference(verdict, &yours)?;
        }
        Ok(())
    }

    /// If a view differs, tells the `verdict` of it, and returns the views with the worst first.
    fn show_difference(
        &mut self,
        verdict: &mut Verdict,
        yours: &[Picture],
    ) -> Result<Option<Vec<usize>>> {
        let (exercise, mut shares) = (self.exercise, Vec::new());
        for (view, own) in yours.iter().enumerate() {
            shares.push((view, percent_different(own, self.picture(None, view)?)));
        }
        shares.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        let (worst, share) = shares[0];
        if share <= exercise.tolerance {
            return Ok(None);
        }
        let expected = self.picture(None, worst)?;
        let description = describe(&yours[worst], expected, share, &exercise.views[worst]);
        verdict.message = format!("{}\n{description}", verdict.message).trim_start().into();
        verdict.picture = triptych::of(&yours[worst], expected).to_png().unwrap_or_default();
        verdict.view = Some(worst);
        Ok(Some(shares.into_iter().map(|(view, _)| view).collect()))
    }

    /// `None` if a loop does not end.
    fn draw_yours(
        &self,
        folder: &Rc<SourceFolder>,
        mut preview: Preview,
    ) -> lab::Result<Option<Vec<Picture>>> {
        if !preview.may_loop {
            return self.draw_all(&mut preview.runner).map(Some);
        }
        let mut whole = self.open(self.exercise.read(folder)?)?;
        let mut flagged = self.open(self.exercise.read_with(folder, Overrun::Flagged)?)?;
        let mut thumbnails = self.views.clone();
        thumbnails.iter_mut().for_each(|view| view.size = THUMBNAIL);
        let mut yours = Vec::new();
        for view in thumbnails.iter().chain(&self.views) {
            let own = whole.render(view)?;
            if percent_different(&own, &flagged.render(view)?) > 0.0 {
                return Ok(None);
            }
            yours.push(own);
        }
        Ok(Some(yours.split_off(thumbnails.len())))
    }

    fn draw_all(&self, runner: &mut Runner) -> lab::Result<Vec<Picture>> {
        self.views.iter().map(|view| runner.render(view)).collect()
    }

    /// Different causes can draw the same picture, so a picture alone only gives a suspicion.
    fn diagnose(
        &mut self,
        folder: &Rc<SourceFolder>,
        yours: &[Picture],
        order: Option<&[usize]>,
    ) -> Result<Option<String>> {
        let exercise = self.exercise;
        let settings = |text: &str| keys::Settings::of(exercise, text);
        let own = exercise.text_in(folder).and_then(|text| settings(&text));
        let wrong_keys = match &own {
            Some(own) => {
                own.wrong_keys(|text| Ok(self.passes(&exercise.folder_with(text))? == Some(true)))?
            }
            None => Vec::new(),
        };
        let mut suspicion = None;
        for mistake in &exercise.mistakes {
            let text = exercise.edited(&mistake.edit).map_err(Error::Unchecked)?;
            let theirs = settings(&text);
            if own.is_some() && theirs == own {
                suspicion = Some(mistake.diagnosis());
                break;
            }
            let has_those_keys = theirs.is_none_or(|theirs| theirs.differing_keys() == wrong_keys);
            if let Some(order) = order.filter(|_| suspicion.is_none() && has_those_keys)
                && self.draws(&text, yours, order)?
            {
                suspicion = Some(mistake.suspicion());
            }
        }
        let sentences = Vec::from_iter([keys::name(&wrong_keys), suspicion].into_iter().flatten());
        Ok(Some(sentences.join(" ")).filter(|text| !text.is_empty()))
    }

    /// Whether a file of this `text` draws `yours`. `order` starts with the most telling view.
    fn draws(&mut self, text: &str, yours: &[Picture], order: &[usize]) -> Result<bool> {
        let tolerance = self.exercise.tolerance;
        for &view in order {
            if percent_different(&yours[view], self.picture(Some(text), view)?) > tolerance {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// What the lab draws with a file of this `text`, or without one.
    fn picture(&mut self, text: Option<&str>, view: usize) -> Result<&Picture> {
        let key = text.unwrap_or_default();
        let place = self.known.iter().position(|(own, _)| own == key).unwrap_or(self.known.len());
        if place == self.known.len() {
            let read = |text| self.exercise.read(&self.exercise.folder_with(text));
            let runner = self.open(text.map(read).transpose()?.unwrap_or_default())?;
            self.known
                .push((key.into(), Version { runner, pictures: vec![None; self.views.len()] }));
        }
        let Version { runner, pictures } = &mut self.known[place].1;
        let picture = pictures[view].take().map_or_else(|| runner.render(&self.views[view]), Ok)?;
        Ok(pictures[view].insert(picture))
    }

    fn open(&self, variation: Variation) -> lab::Result<Runner> {
        Runner::open_varied(self.gl, variation, self.exercise.lab())
    }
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

//! Decides whether an answer is right: by its function's values if it has a domain, and otherwise
//! by the lab's pictures.

mod keys;
mod pictures;
mod triptych;

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use self::pictures::{PictureJudge, Preview};
use super::values::ValueJudge;
use super::{Exercise, Result, Status, Verdict, forbidden};
use crate::gl::Context;
use crate::gl::shader::SourceFolder;

/// Who asks for a verdict. It decides how much is drawn, but never whether an answer passes.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Purpose {
    /// The window will draw the answer too, so the whole lab is compiled with it first.
    Window,
    /// A failure gets a picture.
    Terminal,
    /// Nobody will look at a picture.
    Grade,
}

/// It does the solution's work once, however many answers it judges.
pub(super) struct Judge<'a> {
    gl: &'a Context,
    exercise: &'a Exercise,
    values: Option<ValueJudge<'a>>,
    pictures: PictureJudge<'a>,
    /// The lab with the last answer in it, if that was opened and not yet drawn.
    preview: Option<Preview>,
}

impl<'a> Judge<'a> {
    pub fn new(gl: &'a Context, exercise: &'a Exercise) -> Result<Self> {
        let values = ValueJudge::new(gl, exercise)?;
        Ok(Self { gl, exercise, values, pictures: PictureJudge::new(gl, exercise), preview: None })
    }

    /// Does now what the first answer would otherwise have to wait for.
    pub fn draw_solution(&mut self) -> Result<()> {
        if self.values.is_none() { self.pictures.draw_solution() } else { Ok(()) }
    }

    /// Calls `compiled` once it is safe for a window to compile the answer. An error is none of
    /// that answer's making.
    pub fn judge(
        &mut self,
        folder: &Rc<SourceFolder>,
        purpose: Purpose,
        compiled: impl FnOnce(),
    ) -> Result<Verdict> {
        let exercise = self.exercise;
        let refused = |error| Ok(Verdict::of_error(exercise, error, folder));
        self.preview = None;
        if purpose == Purpose::Window || self.values.is_none() {
            match self.pictures.open_preview(folder) {
                Ok(preview) => self.preview = Some(preview),
                Err(error) => return refused(error),
            }
            compiled();
        }
        if let Err(error) = forbidden::refuse_calls(self.gl, exercise, folder) {
            return refused(error);
        }

        let verdict = match &mut self.values {
            Some(values) => values.judge(folder)?,
            None => {
                self.pictures.judge(folder, self.preview.take().expect("it was opened above"))?
            }
        };
        if verdict.status == Status::WrongPicture && exercise.is_untouched(folder) {
            return Ok(Verdict { picture: verdict.picture, ..Verdict::not_started(exercise) });
        }
        Ok(verdict)
    }

    /// Whether [`illustrate`](Self::illustrate) may have something to add.
    pub fn can_illustrate(&self, verdict: &Verdict) -> bool {
        let has_failed = matches!(verdict.status, Status::WrongPicture | Status::NotStarted);
        has_failed && self.values.is_some() && !self.exercise.views.is_empty()
    }

    /// Adds the pictures to the last verdict, if they differ as its values do.
    pub fn illustrate(&mut self, verdict: &mut Verdict, folder: &Rc<SourceFolder>) -> Result<()> {
        self.pictures.illustrate(verdict, folder, self.preview.take())?;
        if verdict.status == Status::NotStarted {
            verdict.message = Verdict::not_started(self.exercise).message;
        }
        Ok(())
    }

    /// Only whether an answer of this `text` passes. `None` if it does not compile.
    pub fn passes(&mut self, text: &str) -> Result<Option<bool>> {
        let folder = self.exercise.folder_with(text);
        match &mut self.values {
            Some(values) => Ok(values.passes(&folder)),
            None => self.pictures.passes(&folder),
        }
    }
}

//! One exercise as its TOML defines it, and the files that it gives.

use std::rc::Rc;

use serde::Deserialize;

use super::function::Function;
use super::{adapters, passes};
use crate::gl::shader::{Overrun, SourceFolder};
use crate::gl::{self, Size};
use crate::lab::{self, Entry, Variation, View};
use crate::{labs, wrap};

const VIEW_SIZE: Size = Size::new(320, 240);
const COLUMNS: usize = 92;

/// docs/writing-exercises.md explains the fields.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exercise {
    pub id: String,
    pub title: String,
    /// Markdown.
    pub task: String,
    pub hints: Vec<String>,
    pub(super) replaces: Piece,
    pub(super) views: Vec<String>,
    /// The percentage of a view's pixels that may differ.
    #[serde(default = "usual_tolerance")]
    pub(super) tolerance: f32,
    /// The lab's own values, for an exercise on a pass.
    #[serde(default)]
    pub(super) solution: String,
    pub(super) starter: String,
    /// A right answer in other words, for the tests.
    #[cfg_attr(not(test), expect(dead_code))]
    pub(super) also_right: Edit,
    #[serde(rename = "mistake")]
    pub(super) mistakes: Vec<Mistake>,
    #[serde(skip)]
    pub(super) lab: usize,
}

fn usual_tolerance() -> f32 {
    0.1
}

#[derive(Deserialize)]
#[serde(untagged)]
pub(super) enum Piece {
    Function { function: String, of: String },
    State { state_in: String },
    Sampling { sampling_in: String },
    Attributes { attributes_in: String, locations: Vec<u32> },
    Adapter { adapter: String },
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Mistake {
    pub edit: Edit,
    pub says: String,
}

/// An answer, by how it differs from the solution.
#[derive(Deserialize)]
#[serde(untagged)]
pub(super) enum Edit {
    /// The function's body, or some of the TOML keys.
    Instead(String),
    /// Pairs of old and new text.
    Swaps(Vec<[String; 2]>),
}

/// What the kinds of exercise do differently.
pub(super) trait Task {
    /// The lab's own code as the student would write it, but with `instead` where that is given.
    fn code(&self, instead: Option<&str>) -> String;

    /// Lines that tell what the student has to work with.
    fn notes(&self) -> Vec<String>;

    /// The lab with the file `path` of `folder` in it.
    fn fit(&self, folder: &Rc<SourceFolder>, path: &str, overrun: Overrun)
    -> gl::Result<Variation>;

    /// For an error that the file causes elsewhere.
    fn rule(&self) -> String;
}

impl Exercise {
    pub fn lab(&self) -> Entry {
        labs::ALL[self.lab]
    }

    /// Of its file, inside an exercise folder.
    pub fn path(&self) -> String {
        let is_glsl = matches!(self.replaces, Piece::Function { .. });
        format!("{}/{}.{}", self.lab().about.slug(), self.id, if is_glsl { "glsl" } else { "toml" })
    }

    pub fn starter(&self) -> String {
        self.file_of(&self.kind().code(Some(&self.starter)))
    }

    pub fn solution(&self) -> String {
        self.file_of(&self.kind().code(None))
    }

    pub(super) fn edited(&self, edit: &Edit) -> String {
        let swap = |code: String, [old, new]: &[String; 2]| {
            assert!(code.contains(old), "the solution of {} has no `{old}`", self.id);
            code.replacen(old, new, 1)
        };
        self.file_of(&match edit {
            Edit::Instead(text) => self.kind().code(Some(text)),
            Edit::Swaps(swaps) => swaps.iter().fold(self.kind().code(None), swap),
        })
    }

    /// Its words are options, and `camera`, `time`, `keys` and `size` as their flags take them.
    pub fn view(&self, number: usize) -> View {
        let mut view = View::of(self.lab());
        view.size = VIEW_SIZE;
        let mut set = |word: &str| {
            match word.split_once('=')? {
                ("camera", orbit) => view.orbit = orbit.parse().ok()?,
                ("time", seconds) => view.time = seconds.parse().ok()?,
                ("keys", presses) => view.set_keys(presses).ok()?,
                ("size", sides) => {
                    let (width, height) = sides.split_once('x')?;
                    view.size = Size::new(width.parse().ok()?, height.parse().ok()?);
                }
                (name, value) => view.set(name, value).ok()?,
            }
            Some(())
        };
        for word in self.views[number].split_whitespace() {
            assert!(set(word).is_some(), "a view of {} cannot have `{word}`", self.id);
        }
        view
    }

    /// The lab with the student's file in it.
    pub fn read(&self, folder: &Rc<SourceFolder>) -> lab::Result<Variation> {
        self.read_with(folder, Overrun::LeftOut)
    }

    /// The same, with its loops stopped so soon that even an endless one draws quickly.
    pub fn read_cut_short(&self, folder: &Rc<SourceFolder>) -> lab::Result<Variation> {
        self.read_with(folder, Overrun::CutShort)
    }

    pub(super) fn read_with(
        &self,
        folder: &Rc<SourceFolder>,
        overrun: Overrun,
    ) -> lab::Result<Variation> {
        let path = self.path();
        if folder.read(&path).is_none() {
            let cause =
                format!("the file is missing; `rasterlab exercises reset {}` writes it", self.id);
            return Err(gl::Diagnostic::in_file(&path, cause).into_error().into());
        }
        Ok(self.kind().fit(folder, &path, overrun)?)
    }

    /// The lab with a file of this `text` in it.
    pub fn with_text(&self, text: &str) -> lab::Result<Variation> {
        self.read(&SourceFolder::holding(&self.path(), text))
    }

    /// What went wrong with the student's file in `folder`, without the errors that it set off in
    /// the lab's own files.
    pub fn explain(&self, error: lab::Error, folder: &SourceFolder) -> String {
        const MOST_ERRORS: usize = 5;
        let mut cause = error.to_string();
        if let lab::Error::Gl(gl::Error::Shader(errors)) = &error {
            let own = errors
                .iter()
                .filter(|error| folder.has_read(&error.file) || error.file == self.path());
            let own = Vec::from_iter(own.take(MOST_ERRORS).map(ToString::to_string));
            if !own.is_empty() {
                return own.join("\n");
            }
            cause = errors.first().map(|first| first.message.clone()).unwrap_or_default();
        }
        format!("{}: {cause}\n{}", self.path(), self.kind().rule())
    }

    fn kind(&self) -> Box<dyn Task + '_> {
        match &self.replaces {
            Piece::Function { function, of } => Box::new(
                Function::find(function, of, &Default::default())
                    .unwrap_or_else(|error| panic!("{error}")),
            ),
            Piece::State { state_in } => passes::state(state_in, &self.solution),
            Piece::Sampling { sampling_in } => passes::sampling(sampling_in, &self.solution),
            Piece::Attributes { attributes_in, locations } => {
                passes::attributes(attributes_in, locations, &self.solution)
            }
            Piece::Adapter { adapter } => adapters::find(adapter, &self.starter),
        }
    }

    /// `code` below a comment with the task.
    fn file_of(&self, code: &str) -> String {
        let mark = if matches!(self.replaces, Piece::Function { .. }) { "//" } else { "#" };
        let mut lines = vec![self.title.clone()];
        for paragraph in self.task.trim_end().split("\n\n") {
            lines.push(String::new());
            match paragraph.starts_with("    ") {
                true => lines.extend(paragraph.lines().map(String::from)),
                false => lines.extend(wrap::lines("", &paragraph.replace('\n', " "), COLUMNS, 0)),
            }
        }
        lines.extend(self.kind().notes());
        lines.extend([
            String::new(),
            format!("Check it with: rasterlab exercises check {}", self.id),
        ]);
        let comment = lines.iter().map(|line| format!("{}\n", format!("{mark} {line}").trim_end()));
        format!("{}\n{code}", comment.collect::<String>())
    }
}

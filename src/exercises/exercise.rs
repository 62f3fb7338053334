//! One exercise as its TOML defines it, and the files that it gives.

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::OnceLock;

use serde::Deserialize;

use super::function::{Function, OwnFiles};
use super::{adapters, passes};
use crate::gl::shader::{Overrun, SourceFolder, decode};
use crate::gl::{self, Size};
use crate::lab::{self, Entry, Variation, View};
use crate::{labs, wrap};

const VIEW_SIZE: Size = Size::new(320, 240);
const COLUMNS: usize = 92;

/// docs/writing-exercises.md explains the fields.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exercise {
    pub id: String,
    pub title: String,
    /// Markdown.
    pub task: String,
    #[serde(default)]
    pub hints: Vec<String>,
    #[serde(default = "one_point")]
    pub points: f64,
    pub(super) replaces: Piece,
    #[serde(default)]
    pub(super) views: Vec<String>,
    /// The percentage of a view's pixels that may differ.
    #[serde(default = "usual_tolerance")]
    pub(super) tolerance: f32,
    /// With it, the function's values are judged instead of the pictures.
    pub(super) values: Option<Domain>,
    /// Keys, such as `color.size`, for which the pictures do not show every wrong value.
    #[serde(default)]
    pub(super) must_match: Vec<String>,
    /// Built-in functions that would do the student's work.
    #[serde(default)]
    pub(super) forbids: Vec<String>,
    /// The lab's own values, for an exercise on a pass.
    #[serde(default)]
    pub(super) solution: String,
    pub(super) starter: String,
    /// A right answer in other words.
    pub(super) also_right: Option<Edit>,
    #[serde(default, rename = "mistake")]
    pub(super) mistakes: Vec<Mistake>,
    #[serde(default, rename = "equivalent")]
    pub(super) equivalents: Vec<Equivalent>,
    /// Its place in `labs::ALL`.
    #[serde(skip)]
    pub(super) lab: usize,
    #[serde(skip)]
    pub(super) own_files: OwnFiles,
    /// In a student's copy of an assignment, the file that has the values of the missing solution.
    #[serde(skip)]
    pub(super) recorded: Option<PathBuf>,
    #[serde(skip)]
    pub(super) function: OnceLock<Function>,
}

fn one_point() -> f64 {
    1.0
}

fn usual_tolerance() -> f32 {
    0.1
}

#[derive(Clone, Deserialize)]
#[serde(
    untagged,
    expecting = "`replaces` is written as { function = \"name\", of = \"file.glsl\" }"
)]
pub(super) enum Piece {
    Function { function: String, of: String },
    State { state_in: String },
    Sampling { sampling_in: String },
    Attributes { attributes_in: String, locations: Vec<u32> },
    Adapter { adapter: String },
}

/// The inputs for which a function must be right, and how its results are compared.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Domain {
    /// GLSL that assigns each parameter, and the uniforms that vary too.
    pub inputs: String,
    /// GLSL that sets other uniforms before the call.
    #[serde(default)]
    pub setup: String,
    /// An expression of `result` that is equal for all right results.
    pub compare: Option<String>,
    /// The relative error that is allowed.
    #[serde(default = "usual_error")]
    pub tolerance: f32,
    /// Whether inputs exactly on a boundary are judged too.
    #[serde(default)]
    pub exact: bool,
    /// The input along which the function is plotted, if it is not the only parameter.
    pub plot: Option<String>,
}

/// A constant that is rounded to four digits is wrong by at most half of this.
fn usual_error() -> f32 {
    1e-3
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Mistake {
    pub edit: Edit,
    pub says: String,
}

impl Mistake {
    pub fn diagnosis(&self) -> String {
        self.says.trim().replace('\n', " ")
    }

    /// For an answer that only looks like this mistake, and may have another cause.
    pub fn suspicion(&self) -> String {
        format!(
            "A usual mistake gives the same result, so check whether it is yours: {}",
            self.diagnosis()
        )
    }
}

/// Mutants of the solution that are right answers too.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Equivalent {
    pub mutants: Vec<String>,
    pub because: String,
}

/// An answer, by how it differs from the solution.
#[derive(Clone, Deserialize)]
#[serde(untagged, expecting = "an answer is a text, or a list of pairs of old and new text")]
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
        let extension = if self.is_glsl() { "glsl" } else { "toml" };
        format!("{}/{}.{extension}", self.lab().about.slug(), self.id)
    }

    pub fn starter(&self) -> String {
        self.file_of(&self.kind().code(Some(&self.starter)))
    }

    /// `None` in a student's copy of an assignment.
    pub fn solution(&self) -> Option<String> {
        self.recorded.is_none().then(|| self.file_of(&self.kind().code(None)))
    }

    /// Whether the file in `folder` is the starter. The task above it may be an older release's.
    pub fn is_untouched(&self, folder: &SourceFolder) -> bool {
        let code_of = |text: &str| {
            let is_comment = |line: &&str| line.is_empty() || line.starts_with(self.comment_mark());
            Vec::from_iter(text.trim().lines().skip_while(is_comment)).join("\n")
        };
        self.text_in(folder).is_some_and(|text| code_of(&text) == code_of(&self.starter()))
    }

    pub(super) fn text_in(&self, folder: &SourceFolder) -> Option<String> {
        Some(decode(&folder.read(&self.path())?.ok()?))
    }

    /// A folder that has only this exercise's file, with this `text`.
    pub fn folder_with(&self, text: &str) -> Rc<SourceFolder> {
        SourceFolder::holding(&self.path(), text)
    }

    pub(super) fn edited(&self, edit: &Edit) -> Result<String, String> {
        let swap = |code: String, [old, new]: &[String; 2]| match code.contains(old) {
            true => Ok(code.replacen(old, new, 1)),
            false => Err(format!("the solution of `{}` has no `{old}` to replace", self.id)),
        };
        match edit {
            Edit::Instead(text) => Ok(self.kind().code(Some(text))),
            Edit::Swaps(swaps) => swaps.iter().try_fold(self.kind().code(None), swap),
        }
    }

    /// The lab's first view if the exercise has none.
    pub fn view(&self, number: usize) -> View {
        let words = self.views.get(number).map_or("", String::as_str);
        self.view_of(words).unwrap_or_else(|cause| panic!("{cause}"))
    }

    /// The `words` are options, and `camera`, `time`, `keys` and `size` as their flags take them.
    pub(super) fn view_of(&self, words: &str) -> Result<View, String> {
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
        match words.split_whitespace().find(|word| set(word).is_none()) {
            Some(word) => Err(format!("a view of `{}` cannot have `{word}`", self.id)),
            None => Ok(view),
        }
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

    /// `None` for an exercise in TOML. An assignment has found its functions when it was read.
    pub(super) fn function(&self) -> Option<&Function> {
        let Piece::Function { function, of } = &self.replaces else { return None };
        let find = || Function::find(function, of, &self.own_files);
        Some(self.function.get_or_init(|| find().unwrap_or_else(|error| panic!("{error}"))))
    }

    pub(super) fn kind(&self) -> Box<dyn Task + '_> {
        match &self.replaces {
            Piece::Function { .. } => Box::new(self.function().expect("it is a function")),
            Piece::State { state_in } => passes::state(state_in, &self.solution),
            Piece::Sampling { sampling_in } => passes::sampling(sampling_in, &self.solution),
            Piece::Attributes { attributes_in, locations } => {
                passes::attributes(attributes_in, locations, &self.solution)
            }
            Piece::Adapter { adapter } => adapters::find(adapter, &self.starter),
        }
    }

    pub(super) fn is_glsl(&self) -> bool {
        matches!(self.replaces, Piece::Function { .. })
    }

    fn comment_mark(&self) -> &'static str {
        if self.is_glsl() { "//" } else { "#" }
    }

    /// `code` below a comment with the task.
    fn file_of(&self, code: &str) -> String {
        let mut lines = Vec::from_iter(self.title.lines().map(String::from));
        let forbidden =
            self.forbids.iter().map(|name| format!("Do not use the built-in `{name}`."));
        for paragraph in self.task.trim_end().split("\n\n").map(String::from).chain(forbidden) {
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
        let mark = self.comment_mark();
        let comment = lines.iter().map(|line| format!("{}\n", format!("{mark} {line}").trim_end()));
        format!("{}\n{code}", comment.collect::<String>())
    }
}

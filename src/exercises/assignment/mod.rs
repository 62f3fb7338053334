//! A teacher's assignment: a folder that selects exercises, sets their points and adds new ones.

mod handout;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;
use toml::{Table, Value};

use super::exercise::Piece;
use super::function::{Function, OwnFiles};
use super::{Catalog, Error, Exercise, Result};
use crate::gl::shader::{SourceFolder, decode};
use crate::gl::{Diagnostic, Shaders};
use crate::{lab, labs};

pub(super) const FILE: &str = "assignment.toml";
const FORMAT: i64 = 1;
const MAX_POINTS: f64 = 1e6;

pub struct Assignment {
    pub title: String,
    pub folder: PathBuf,
    /// All that it asks for, with its points.
    pub exercises: Catalog,
    /// Those that it adds.
    pub own: Vec<&'static Exercise>,
    /// The file as it was read.
    table: Table,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format", default)]
    _format: i64,
    title: String,
    /// By selector, for each exercise that it names.
    #[serde(default)]
    points: Table,
    #[serde(default)]
    exercise: Vec<Table>,
}

impl Assignment {
    /// `named` is its folder, or the TOML file in that.
    pub fn load(named: &Path) -> Result<Self> {
        let folder = named.parent().filter(|_| named.ends_with(FILE)).unwrap_or(named);
        let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        let (files, path) = (SourceFolder::at(folder), folder.join(FILE));
        let faulty = |cause: String| Error::in_file(&path, cause);
        let bytes =
            files.read(FILE).unwrap_or(Err("there is no such file".into())).map_err(faulty)?;
        let text = decode(&bytes);
        let located = |error: toml::de::Error| {
            let offset = error.span().unwrap_or_default().start;
            Error::Invalid(Diagnostic::at(
                &path.display().to_string(),
                &text,
                offset,
                error.message(),
            ))
        };
        let table: Table = text.parse().map_err(located)?;
        if let Some(later) =
            table.get("format").and_then(Value::as_integer).filter(|&own| own > FORMAT)
        {
            return Err(faulty(format!(
                "it has format {later}, and this rasterlab reads up to {FORMAT}; use a newer one"
            )));
        }
        let file: File = toml::from_str(&text).map_err(located)?;

        let mut own: Vec<&'static Exercise> = Vec::new();
        for (number, fields) in (1..).zip(file.exercise) {
            let name = fields
                .get("id")
                .and_then(Value::as_str)
                .map_or(number.to_string(), |id| format!("`{id}`"));
            let exercise = read_exercise(fields, folder, &files);
            let exercise = exercise.map_err(|cause| faulty(format!("exercise {name}: {cause}")))?;
            if own.iter().any(|other| other.id == exercise.id) {
                return Err(faulty(format!("two exercises have the ID {name}")));
            }
            own.push(Box::leak(Box::new(exercise)));
        }
        let mut selected = Vec::new();
        for (selector, points) in &file.points {
            let in_points = |cause: String| faulty(format!("in [points], `{selector}`: {cause}"));
            let points = points.as_float().or(points.as_integer().map(|whole| whole as f64));
            let points = checked_points(points.unwrap_or(f64::NAN)).map_err(in_points)?;
            if own.iter().any(|exercise| exercise.id == *selector) {
                return Err(in_points(
                    "a new exercise has its `points` among its own fields".into(),
                ));
            }
            let named = Catalog::course().select(std::slice::from_ref(selector));
            for &exercise in named.map_err(|error| in_points(error.to_string()))?.iter() {
                selected.retain(|earlier: &Exercise| earlier.id != exercise.id);
                selected.push(Exercise { points, ..exercise.clone() });
            }
        }
        // A later release may add an exercise with the ID of one of the teacher's, which then wins.
        selected.retain(|exercise| own.iter().all(|other| other.id != exercise.id));
        selected
            .sort_by_key(|exercise| super::all().iter().position(|other| other.id == exercise.id));
        let exercises = Catalog::from_iter(selected.leak().iter().chain(own.iter().copied()));
        if exercises.is_empty() {
            return Err(faulty(
                "it has no exercise; name some under [points], or add an [[exercise]]".into(),
            ));
        }
        Ok(Self { title: file.title, folder: folder.into(), exercises, own, table })
    }

    /// Its exercises, and all others of the course.
    pub fn with_course(&self) -> Catalog {
        let course = super::all().iter().filter_map(|own| {
            let same = self.exercises.iter().copied().find(|other| other.id == own.id);
            Some(same.unwrap_or(own)).filter(|own| own.own_files.is_empty())
        });
        course.chain(self.own.iter().copied()).collect()
    }
}

fn checked_points(points: f64) -> std::result::Result<f64, String> {
    let rule = || format!("points are a number from 0 to {MAX_POINTS}");
    (0.0..=MAX_POINTS).contains(&points).then_some(points.abs()).ok_or_else(rule)
}

/// Checks all that would otherwise fail only when a student is at work.
fn read_exercise(
    mut fields: Table,
    folder: &Path,
    files: &std::rc::Rc<SourceFolder>,
) -> std::result::Result<Exercise, String> {
    let lab = match fields.remove("lab").ok_or("missing field `lab`, such as `lab = \"fog\"`")? {
        Value::String(name) => name,
        number => number.to_string(),
    };
    let lab = lab::find(labs::ALL, &lab).map_err(|error| error.to_string())?;
    let recorded_uses = fields.remove(handout::USES).map(Vec::<String>::deserialize).transpose();
    let recorded_uses = recorded_uses.map_err(|error| error.message().to_owned())?;
    let mut exercise = Exercise::deserialize(fields)
        .map_err(|error| error.to_string().trim().replace('\n', " "))?;
    exercise.lab = labs::ALL.iter().position(|own| own.number() == lab.number()).unwrap_or(0);

    let is_plain =
        |letter: char| letter.is_ascii_lowercase() || letter.is_ascii_digit() || letter == '-';
    let id = &exercise.id;
    if !id.starts_with(|first: char| first.is_ascii_lowercase())
        || !id.chars().all(is_plain)
        || id.len() > 64
    {
        return Err(
            "an ID starts with a small letter, and has up to 64 small letters, digits and hyphens"
                .into(),
        );
    }
    checked_points(exercise.points)?;
    let Piece::Function { function, of } = &exercise.replaces else {
        return Err("a new exercise must be a GLSL function: `replaces = { function = \"name\", of = \"file.glsl\" }`".into());
    };
    let Some(domain) = &exercise.values else {
        return Err("it needs a table [exercise.values] with its `inputs`".into());
    };
    if !(0.0..1.0).contains(&domain.tolerance) {
        return Err("the `tolerance` of its values is a share from 0 up to 1".into());
    }
    exercise.own_files = glsl_files(of, files).map_err(|error| error.to_string())?;
    let mut found =
        Function::find(function, of, &exercise.own_files).map_err(|error| error.to_string())?;
    if let Some(uses) = recorded_uses {
        (found.uses, exercise.recorded) = (uses, Some(folder.join(handout::values_file(id))));
    }
    exercise.function = found.into();
    for words in &exercise.views {
        exercise.view_of(words)?;
    }
    for edit in exercise.also_right.iter().chain(exercise.mistakes.iter().map(|own| &own.edit)) {
        exercise.edited(edit)?;
    }
    Ok(exercise)
}

/// The file `path` and those that it includes, as far as they are in the assignment's folder.
fn glsl_files(
    path: &str,
    files: &std::rc::Rc<SourceFolder>,
) -> std::result::Result<OwnFiles, Diagnostic> {
    let refusal = |cause: &str| Diagnostic::in_file(path, cause);
    if path.split('/').any(|part| matches!(part, "" | "." | "..") || part.contains(['\\', ':'])) {
        return Err(refusal(
            "`of` must be a path inside the assignment's folder, such as `easing.glsl`",
        ));
    }
    files
        .read(path)
        .ok_or_else(|| refusal("the assignment's folder has no such file"))?
        .map_err(|cause| refusal(&cause))?;
    let source = crate::gl::shader::Source::expand(&Shaders::overridden_by(files.clone()), path)?;
    let own = source.paths.into_iter().filter_map(|path| {
        let text = decode(&files.read(&path)?.ok()?);
        Some((path, text))
    });
    Ok(Arc::new(own.collect()))
}

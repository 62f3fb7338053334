//! An exercise on what a lab sets from the host, written as a small TOML file.

mod advice;
mod calls;
mod indices;
mod layout;
mod sampling;
mod state;

use std::ops::Range;
use std::rc::Rc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub(super) use self::calls::Calls;
pub(super) use self::indices::Strips;
pub(super) use self::layout::Layout;
use super::exercise::Task;
use crate::gl::shader::{Overrun, SourceFolder, decode};
use crate::gl::{self, Diagnostic};
use crate::lab::{Variation, names};

pub(super) type Value<'a> = Spanned<DeValue<'a>>;
/// What is wrong, and at which bytes of the file.
pub(super) type Reading<T> = Result<T, (Range<usize>, String)>;

/// A value that the student writes as the keys of a TOML file.
pub(super) trait Form: Clone + 'static {
    /// The key's comment and its value. `None` if it has no such key.
    fn show(&self, key: &str) -> Option<(String, String)>;

    /// `key` is one that it can show.
    fn set(&mut self, key: &str, value: &Value) -> Reading<()>;

    /// Why a lab would fail to draw with values that [`set`](Self::set) took.
    fn why_refused(&self) -> &'static str {
        "OpenGL refuses these values."
    }
}

/// A form of which an exercise replaces only some keys, in whatever value a lab uses.
pub(super) trait Substitute: Form {
    /// With the `answer`'s values for `keys`, if it has those of the `solution`. Otherwise it is not
    /// what the exercise is about, as when an option has changed it, and the result is `None`.
    fn substituted(&self, keys: &[String], solution: &Self, answer: &Self) -> Option<Self>;
}

pub(super) struct TomlTask<F> {
    solution: F,
    /// Those that the student sets.
    keys: Vec<String>,
    /// Puts an answer into the lab.
    vary: Box<dyn Fn(F) -> Variation>,
}

/// The keys of a TOML text of ours, in their order.
pub(super) fn keys_of(text: &str) -> Vec<String> {
    let table: toml::Table = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
    table.keys().cloned().collect()
}

/// `base` with the keys of a TOML text of ours set.
pub(super) fn with_keys<F: Form>(base: F, text: &str) -> F {
    let read = read(base, &keys_of(text), text);
    read.unwrap_or_else(|(_, cause)| panic!("{text}: {cause}")).0
}

impl<F: Form> TomlTask<F> {
    pub fn boxed(
        solution: F,
        keys: Vec<String>,
        vary: impl Fn(F) -> Variation + 'static,
    ) -> Box<dyn Task> {
        Box::new(Self { solution, keys, vary: Box::new(vary) })
    }
}

/// `form` with the keys of `text` set, and those of `keys` that `text` leaves out.
fn read<F: Form>(mut form: F, keys: &[String], text: &str) -> Reading<(F, Vec<String>)> {
    let table = DeTable::parse(text)
        .map_err(|error| (error.span().unwrap_or_default(), error.message().into()))?;
    let mut missing = keys.to_vec();
    for (written, value) in table.get_ref() {
        let key = names::normalize(written.get_ref()).replace('-', "_");
        if !keys.contains(&key) {
            let keys = keys.join(", ");
            return Err((
                written.span(),
                format!("`{key}` is no key of this task, which has: {keys}"),
            ));
        }
        form.set(&key, value)?;
        missing.retain(|other| *other != key);
    }
    Ok((form, missing))
}

impl<F: Form> Task for TomlTask<F> {
    fn code(&self, instead: Option<&str>) -> String {
        let text = instead.unwrap_or_default();
        let read = read(self.solution.clone(), &self.keys, text);
        let (form, _) = read.unwrap_or_else(|(_, cause)| panic!("{text}: {cause}"));
        let entry = |key: &String| {
            let (help, value) = form.show(key).unwrap_or_else(|| panic!("there is no key `{key}`"));
            let comment = crate::wrap::lines("", &help, 92, 0);
            let comment: String =
                comment.iter().map(|line| format!("# {}\n", line.trim_end())).collect();
            format!("{comment}{key} = {value}\n")
        };
        self.keys.iter().map(entry).collect::<Vec<_>>().join("\n")
    }

    fn notes(&self) -> Vec<String> {
        Vec::new()
    }

    fn fit(&self, folder: &Rc<SourceFolder>, path: &str, _: Overrun) -> gl::Result<Variation> {
        let refusal = |cause: String| Diagnostic::in_file(path, cause).into_error();
        let text = decode(&folder.read(path).unwrap_or(Ok([].into())).map_err(refusal)?);
        let read = read(self.solution.clone(), &self.keys, &text);
        let (form, missing) = read.map_err(|(bytes, cause)| {
            let error = Diagnostic::at(path, &text, bytes.start, cause);
            let advice = advice::for_line(&error.source);
            error.with_advice(advice).into_error()
        })?;
        if let Some(key) = missing.first() {
            return Err(refusal(format!("`{key}` is missing")));
        }
        Ok((self.vary)(form))
    }

    fn rule(&self) -> String {
        self.solution.why_refused().into()
    }
}

fn wrong<T>(value: &Value, cause: impl Into<String>) -> Reading<T> {
    Err((value.span(), cause.into()))
}

/// A whole number from 0 to `most`.
fn count(value: &Value, most: usize) -> Reading<usize> {
    let whole = value.get_ref().as_integer();
    let whole = whole.and_then(|whole| usize::from_str_radix(whole.as_str(), whole.radix()).ok());
    match whole.filter(|&whole| whole <= most) {
        Some(whole) => Ok(whole),
        None => wrong(value, format!("this must be a whole number from 0 to {most}")),
    }
}

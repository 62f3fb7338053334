//! An exercise on what a lab sets from the host, written as a small TOML file.

mod calls;
mod indices;
mod layout;
mod sampling;
mod state;

use std::any::Any;
use std::ops::Range;
use std::rc::Rc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::catalog::Task;
use crate::gl::shader::{Overrun, SourceFolder, decode};
use crate::gl::{self, Diagnostic, DrawState, Sampling};
use crate::lab::{AnySetting, Calls, Entry, Layout, Strips, Variation, names};

type Value<'a> = Spanned<DeValue<'a>>;
/// What is wrong, and at which bytes of the file.
type Reading<T> = Result<T, (Range<usize>, String)>;

/// A setting's value, as keys of a TOML file.
trait Form: Any {
    /// The key's comment and its value. `None` if it has no such key.
    fn show(&self, key: &str) -> Option<(String, String)>;

    /// `key` is one that it can show.
    fn set(&mut self, key: &str, value: &Value) -> Reading<()>;

    /// Why a lab would fail to draw with values that [`set`](Self::set) took.
    fn why_refused(&self) -> &'static str {
        "OpenGL refuses these values."
    }
}

pub(super) struct HostTask {
    setting: &'static dyn AnySetting,
    /// Those that the student sets. The rest stays as the lab has it.
    keys: Vec<String>,
}

impl HostTask {
    pub fn new(lab: Entry, name: &str, starter: &str) -> Self {
        let setting = lab.about.settings.iter().find(|setting| setting.name() == name);
        let starter: toml::Table =
            starter.parse().unwrap_or_else(|error| panic!("{name}: {error}"));
        Self {
            setting: *setting.unwrap_or_else(|| panic!("{} has no setting `{name}`", lab.name())),
            keys: starter.keys().cloned().collect(),
        }
    }

    fn own(&self) -> Box<dyn Form> {
        fn boxed<T: Form>(value: Box<T>) -> Box<dyn Form> {
            value
        }
        (self.setting.own_value().downcast::<DrawState>().map(boxed))
            .or_else(|other| other.downcast::<Strips>().map(boxed))
            .or_else(|other| other.downcast::<Sampling>().map(boxed))
            .or_else(|other| other.downcast::<Calls>().map(boxed))
            .or_else(|other| other.downcast::<Layout>().map(boxed))
            .unwrap_or_else(|_| panic!("`{}` is of a type that has no form", self.setting.name()))
    }

    /// The lab's own value with the keys of `text` set, and the keys that `text` leaves out.
    fn read(&self, text: &str) -> Reading<(Box<dyn Form>, Vec<String>)> {
        let table = DeTable::parse(text)
            .map_err(|error| (error.span().unwrap_or_default(), error.message().into()))?;
        let (mut form, mut missing) = (self.own(), self.keys.clone());
        for (written, value) in table.get_ref() {
            let key = names::normalize(written.get_ref()).replace('-', "_");
            if !self.keys.contains(&key) {
                let keys = self.keys.join(", ");
                return Err((
                    written.span(),
                    format!("`{key}` is no key of this task, which has: {keys}"),
                ));
            }
            form.set(&key, value)?;
            missing.retain(|own| *own != key);
        }
        Ok((form, missing))
    }
}

impl Task for HostTask {
    fn code(&self, instead: Option<&str>) -> String {
        let read = self.read(instead.unwrap_or_default());
        let (form, _) = read.unwrap_or_else(|(_, cause)| panic!("{instead:?}: {cause}"));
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
        let read = self.read(&text);
        let (form, missing) = read.map_err(|(bytes, cause)| {
            Diagnostic::at(path, &text, bytes.start, cause).into_error()
        })?;
        if let Some(key) = missing.first() {
            return Err(refusal(format!("`{key}` is missing")));
        }
        let value = Rc::from(form as Box<dyn Any>);
        Ok(Variation { stand_in: Some((self.setting.name(), value)), ..Variation::default() })
    }

    fn rule(&self) -> String {
        self.own().why_refused().into()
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

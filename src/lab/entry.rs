//! A lab as an item in a list, with its type forgotten.

use std::any::TypeId;

use super::open::{AnyLab, OpenLab};
use super::options::{OptionSet, Spec, Value};
use super::{About, Error, Lab, Result, Variation, names};
use crate::gl::{Context, ShaderFolder, Shaders};

/// A [`Lab`] that can be listed and opened.
#[derive(Clone, Copy)]
pub struct Entry {
    pub(crate) about: About,
    pub(crate) options: fn() -> Vec<Spec>,
    /// For each option, whether it has any effect while the options have these values.
    pub(crate) in_effect: fn(&[Value]) -> Vec<bool>,
    pub(crate) shaders: Option<ShaderFolder>,
    pub(super) type_id: TypeId,
    open: fn(&Context, &Shaders) -> Result<Box<dyn AnyLab>>,
}

impl Entry {
    /// The entry of lab `L`.
    pub const fn of<L: Lab>() -> Self {
        Self {
            about: L::ABOUT,
            options: L::Options::specs,
            in_effect: |values| L::Options::from_values(values).in_effect(),
            shaders: None,
            type_id: TypeId::of::<L>(),
            open: OpenLab::<L>::open,
        }
    }

    /// Adds a folder of your own to the [`Shaders`] that the lab is given. Its files go before the
    /// course's files of the same path.
    #[must_use]
    pub const fn with_shaders(self, folder: ShaderFolder) -> Self {
        Self { shaders: Some(folder), ..self }
    }

    /// Runs the lab's [`Lab::new`].
    pub(super) fn open(&self, gl: &Context, variation: &Variation) -> Result<Box<dyn AnyLab>> {
        let shaders = variation.shaders.clone().with_embedded(self.shaders);
        let open = || match &variation.opener {
            Some(open) => open(gl, &shaders),
            None => (self.open)(gl, &shaders),
        };
        match &variation.call_log {
            Some(log) => log.open(gl, open),
            None => open(),
        }
    }

    /// The lab's number.
    pub fn number(&self) -> u32 {
        self.about.number
    }

    /// The lab's name, as in `fog`.
    pub fn name(&self) -> &'static str {
        self.about.name
    }
}

/// The one of `labs` that `wanted` names: `21`, `fog` or `21-fog`, in any letter case, with `_` or `-`.
pub fn find(labs: &[Entry], wanted: &str) -> Result<Entry> {
    let plain = names::normalize(wanted);
    let (number, name) = match plain.split_once('-').map(|(digits, name)| (digits.parse(), name)) {
        Some((Ok(number), name)) => (Some(number), Some(name)),
        _ => plain.parse::<u32>().map_or((None, Some(&*plain)), |number| (Some(number), None)),
    };
    let matches = |lab: &&Entry| {
        number.is_none_or(|number| number == lab.number())
            && name.is_none_or(|name| name == lab.name())
    };
    if let Some(lab) = labs.iter().find(matches) {
        return Ok(*lab);
    }
    let nearest = match name {
        Some(name) => names::nearest(name, labs, |lab| lab.name()),
        None => labs.iter().min_by_key(|lab| number.map(|number| number.abs_diff(lab.number()))),
    };
    Err(Error::UnknownLab { wanted: wanted.into(), nearest: nearest.map(|lab| lab.about.slug()) })
}

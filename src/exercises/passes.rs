//! Exercises on a named pass of a lab: its draw state, its textures' sampling or its vertex
//! attributes. The wrappers put the student's values in, so the lab needs no code for them.

use std::rc::Rc;

use super::exercise::Task;
use super::forms::{Layout, Substitute, TomlTask, keys_of, with_keys};
use crate::gl::overrides::{AttributePointer, Change, PassOverride};
use crate::gl::{DrawState, Sampling, Wrap};
use crate::lab::Variation;

pub(super) fn state(pass: &str, solution: &str) -> Box<dyn Task> {
    substitution(pass, DrawState::overlay(), solution, Change::State)
}

pub(super) fn sampling(pass: &str, solution: &str) -> Box<dyn Task> {
    substitution(pass, Sampling::trilinear(Wrap::Repeat), solution, Change::Sampling)
}

/// `locations` has that of each key of `solution`, in their order.
pub(super) fn attributes(pass: &str, locations: &[u32], solution: &str) -> Box<dyn Task> {
    let (pass, keys) = (pass.to_owned(), keys_of(solution));
    assert_eq!(keys.len(), locations.len(), "each attribute of `{pass}` needs a location");
    let unset = |&location| AttributePointer { location, components: 0, stride: 0, offset: 0 };
    let base: Layout = keys.iter().cloned().zip(locations.iter().map(unset)).collect();
    TomlTask::boxed(with_keys(base, solution), keys, move |answer: Layout| {
        let pointers = answer.into_iter().map(|(_, pointer)| pointer).collect();
        overriding(&pass, Change::Attributes(pointers))
    })
}

/// Of `base`, only the keys that `solution` sets are ever looked at.
fn substitution<F: Substitute>(
    pass: &str,
    base: F,
    solution: &str,
    change: fn(Rc<dyn Fn(F) -> F>) -> Change,
) -> Box<dyn Task> {
    let (pass, keys, solution) = (pass.to_owned(), keys_of(solution), with_keys(base, solution));
    TomlTask::boxed(solution.clone(), keys.clone(), move |answer| {
        let (keys, solution) = (keys.clone(), solution.clone());
        let substitute =
            move |asked: F| asked.substituted(&keys, &solution, &answer).unwrap_or(asked);
        overriding(&pass, change(Rc::new(substitute)))
    })
}

fn overriding(pass: &str, change: Change) -> Variation {
    let pass_override = Some(PassOverride { pass: pass.into(), change });
    Variation { pass_override, ..Variation::default() }
}

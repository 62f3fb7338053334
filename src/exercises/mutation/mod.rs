//! Mutation testing: makes many slightly wrong solutions, and finds those that pass.

mod glsl;
mod settings;

use super::judge::Judge;
use super::{Error, Exercise, Result};
use crate::gl::Context;

/// A solution with one small change.
struct Mutant {
    /// Says what was changed. An exercise's `equivalent` lists it by this name.
    name: String,
    text: String,
}

/// Which mutants to try.
#[derive(Clone, Copy)]
pub enum Sample {
    All,
    /// At most so many for each exercise, chosen by the seed.
    Some {
        count: usize,
        seed: u64,
    },
}

#[derive(Default)]
pub struct MutationReport {
    pub caught: usize,
    /// Such as those whose types no longer fit. They are no mutants, and only counted.
    pub uncompiled: usize,
    /// They pass, and the exercise says why that is right.
    pub equivalent: usize,
    /// Each names a mutant that passes for no stated reason, or a reason that no longer holds.
    pub faults: Vec<String>,
}

impl MutationReport {
    pub fn add(&mut self, gl: &Context, exercise: &Exercise, sample: Sample) -> Result<()> {
        let mut mutants = match exercise.function() {
            Some(function) => glsl::mutants(function).map_err(Error::Invalid)?,
            None => settings::mutants(&exercise.kind().code(None)),
        };
        number_twins(&mut mutants);
        let explained = exercise.equivalents.iter().filter(|own| !own.because.trim().is_empty());
        let listed = Vec::from_iter(explained.flat_map(|own| &own.mutants));
        let mut fault =
            |what: &str, name: &str| self.faults.push(format!("{}: {what}: {name}", exercise.id));
        for name in listed.iter().filter(|name| mutants.iter().all(|mutant| mutant.name != ***name))
        {
            fault("no such mutant exists", name);
        }
        if let Sample::Some { count, seed } = sample {
            mutants.sort_by_key(|mutant| hash(seed, &mutant.name));
            mutants.truncate(count);
        }

        let mut judge = Judge::new(gl, exercise)?;
        for Mutant { name, text } in &mutants {
            match (judge.passes(text)?, listed.contains(&name)) {
                (Some(true), true) => self.equivalent += 1,
                (Some(true), false) => fault("this mutant passes", name),
                (Some(false), _) => self.caught += 1,
                (None, _) => self.uncompiled += 1,
            }
        }
        Ok(())
    }
}

/// The same change at a second place gets a name of its own.
fn number_twins(mutants: &mut [Mutant]) {
    for index in (0..mutants.len()).rev() {
        let earlier = mutants[..index].iter().filter(|own| own.name == mutants[index].name).count();
        if earlier > 0 {
            mutants[index].name += &format!(" (place {})", earlier + 1);
        }
    }
}

/// FNV-1a, which unlike the standard hasher stays the same from one Rust release to the next.
fn hash(seed: u64, name: &str) -> u64 {
    let bytes = seed.to_le_bytes().into_iter().chain(name.bytes());
    bytes.fold(0xCBF2_9CE4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
    })
}

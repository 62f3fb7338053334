//! Lets an exercise replace one thing in a named pass of a lab, with no code for it in the lab.
//!
//! A changed texture or vertex array is put back after each draw. So other passes never see the
//! change, and the first frame looks like every later one.

use std::rc::Rc;

use super::vertex_inputs::Source;
use super::{Attribute, Context, DrawState, Pass, Program, Result, Sampling, Texture, Vertices};

/// A change to every draw in the passes of one name. Clears stay as they are.
#[derive(Clone)]
pub(crate) struct PassOverride {
    pub pass: String,
    pub change: Change,
}

#[derive(Clone)]
pub(crate) enum Change {
    /// Is given the state that the lab asked for.
    State(Rc<dyn Fn(DrawState) -> DrawState>),
    /// Is given the sampling that the lab set, for each texture that the draw reads.
    Sampling(Rc<dyn Fn(Sampling) -> Sampling>),
    /// Each location keeps its buffer, its type and its divisor. A location that a vertex array
    /// does not have is left out for that array.
    Attributes(Vec<AttributePointer>),
}

/// Arguments of `glVertexAttribPointer`. The stride and the offset are in bytes, and a stride of 0
/// is the attribute's own size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct AttributePointer {
    pub location: u32,
    pub components: usize,
    pub stride: usize,
    pub offset: usize,
}

impl Context {
    /// Runs `work` with `wanted` as the only override, or with none.
    pub(crate) fn with_override<T>(
        &self,
        wanted: Option<&PassOverride>,
        work: impl FnOnce() -> T,
    ) -> T {
        /// Puts the outer override back, also if `work` panics.
        struct Restore<'a>(&'a Context, Option<PassOverride>);
        impl Drop for Restore<'_> {
            fn drop(&mut self) {
                self.0.pass_override().replace(self.1.take());
            }
        }
        let _restore = Restore(self, self.pass_override().replace(wanted.cloned()));
        work()
    }

    pub(super) fn change_for_pass(&self, name: &str) -> Option<Change> {
        let active = self.pass_override().borrow();
        active.as_ref().filter(|active| active.pass == name).map(|active| active.change.clone())
    }
}

impl Change {
    /// Does what [`Pass::draw`] was asked to do, but with this change.
    #[cold]
    pub(super) fn draw(
        &self,
        pass: &Pass,
        program: &Program,
        vertices: Vertices,
        state: &DrawState,
    ) -> Result<()> {
        let draw = |state| pass.draw_unchanged(program, &vertices, state);
        match self {
            Self::State(change) => draw(&change(*state)),
            Self::Sampling(change) => {
                let textures = program.textures();
                let outcome = (textures.iter())
                    .try_for_each(|texture| change_sampling(texture, change(texture.sampling())))
                    .and_then(|()| draw(state));
                for texture in &textures {
                    texture.set_parameters(texture.sampling())?;
                }
                outcome
            }
            Self::Attributes(pointers) => {
                let array = vertices.array;
                let originals = array.inputs.sources.borrow().clone();
                let mut replacements = Vec::new();
                for pointer in pointers {
                    let is_at_location =
                        |source: &&Source| source.attribute.location == pointer.location;
                    if let Some(original) = originals.iter().find(is_at_location) {
                        replacements.push((original, pointer.applied_to(original)?));
                    }
                }
                replacements.iter().for_each(|(_, changed)| array.set_source(changed.clone()));
                let outcome = draw(state);
                replacements.iter().for_each(|&(original, _)| array.set_source(original.clone()));
                outcome
            }
        }
    }
}

fn change_sampling(texture: &Texture, changed: Sampling) -> Result<()> {
    texture.set_parameters(changed)?;
    // Mipmaps that the lab uses are kept, because it may have written their levels itself.
    if changed.mipmap.is_some() && texture.sampling().mipmap.is_none() {
        texture.generate_mipmaps()?;
    }
    Ok(())
}

impl AttributePointer {
    fn applied_to(self, original: &Source) -> Result<Source> {
        let Self { components, stride, offset, .. } = self;
        let attribute =
            Attribute { components, ..original.attribute }.stride(stride).offset(offset);
        let stride = attribute.check(original.stride, original.buffer.bytes())?;
        Ok(Source { attribute, stride, buffer: original.buffer.clone() })
    }
}

#[cfg(all(test, feature = "course"))]
mod tests;

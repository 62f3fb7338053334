//! The matrix stacks.

use super::{State, UNITS};
use crate::retro::enums::MatrixMode;
use crate::retro::math::{Columns, IDENTITY};

/// Of every stack.
pub const MATRIX_STACK_DEPTH: usize = 32;

pub struct Stack {
    pub top: Columns,
    pub below: Vec<Columns>,
}

impl Default for Stack {
    fn default() -> Self {
        Self { top: IDENTITY, below: Vec::new() }
    }
}

#[derive(Default)]
pub struct Matrices {
    pub modelview: Stack,
    pub projection: Stack,
    pub texture: [Stack; UNITS],
}

impl Matrices {
    /// The stack that matrix calls act on.
    #[inline]
    pub fn selected_by(&mut self, state: &State) -> &mut Stack {
        match state.matrix_mode {
            MatrixMode::Modelview => &mut self.modelview,
            MatrixMode::Projection => &mut self.projection,
            MatrixMode::Texture => &mut self.texture[state.active_unit],
        }
    }
}

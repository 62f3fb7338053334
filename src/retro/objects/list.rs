//! Display lists: commands kept to be run later.

use std::sync::Arc;

use nalgebra_glm::Vec4;

use crate::retro::enums::Primitive;
use crate::retro::error::Outcome;
use crate::retro::machine::Machine;
use crate::retro::record::Kept;
use crate::retro::state::Slot;

pub struct List(pub Vec<Op>);

/// A command. Those that make geometry are spelled out, so that they can be gathered into shapes.
pub enum Op {
    Begin(Primitive),
    End,
    Vertex(Vec4),
    Attribute(Slot, Vec4),
    Shape(Arc<Kept>),
    Other(Box<dyn Command>),
}

pub trait Command: Send + Sync {
    fn run(&self, machine: &mut Machine);
}

/// A call's name, and what it does.
impl<F: Fn(&mut Machine) -> Outcome + Send + Sync> Command for (&'static str, F) {
    fn run(&self, machine: &mut Machine) {
        let outcome = self.1(machine);
        machine.report(self.0, outcome);
    }
}

impl Op {
    #[inline(always)]
    pub fn run(&self, machine: &mut Machine) {
        let (name, outcome) = match self {
            Self::Vertex(position) => return machine.vertex(*position),
            Self::Attribute(slot, value) => return machine.state.current[*slot] = *value,
            Self::Other(command) => return command.run(machine),
            Self::Begin(primitive) => ("glBegin", machine.begin(*primitive)),
            Self::End => ("glEnd", machine.end()),
            Self::Shape(kept) => ("glCallList", machine.draw_kept(kept)),
        };
        machine.report(name, outcome);
    }
}

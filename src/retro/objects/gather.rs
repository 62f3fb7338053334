//! Turns a new list's vertex calls into shapes, which are drawn without running the calls again.
//!
//! A shape holds only the attributes that the list itself has set. The others are whatever is
//! current when the list is called.

use super::{List, Op};
use crate::retro::enums::Primitive;
use crate::retro::record::{Kept, Origin, Shape};
use crate::retro::state::{POSITION, Slots, Values, initial_values};

impl List {
    pub fn gather(ops: Vec<Op>) -> Self {
        let mut gatherer = Gatherer {
            done: Vec::new(),
            shape: Shape::default(),
            values: initial_values(),
            known: Slots::NONE,
            unsaid: Slots::NONE,
        };
        let mut ops = ops.into_iter();
        while let Some(op) = ops.next() {
            if let Op::Begin(primitive) = op
                && let Some(length) = gatherer.take_primitive(primitive, ops.as_slice())
            {
                ops.nth(length);
            } else {
                gatherer.take(op);
            }
        }
        gatherer.close_shape();
        Self(gatherer.done)
    }
}

struct Gatherer {
    done: Vec<Op>,
    shape: Shape,
    values: Values,
    /// The attributes whose values the list has set by now.
    known: Slots,
    /// Those of them that no op in `done` has made current yet.
    unsaid: Slots,
}

impl Gatherer {
    fn take(&mut self, op: Op) {
        if let Op::Attribute(slot, value) = op {
            self.values[slot] = value;
            (self.known, self.unsaid) =
                (self.known | Slots::of(slot), self.unsaid | Slots::of(slot));
            return;
        }
        self.close_shape();
        if let Op::Other(_) = op {
            // It might be a pop, or a call of another list.
            self.known = Slots::NONE;
        }
        self.done.push(op);
    }

    /// Adds the primitive whose `glBegin` comes just before `rest`, and says how far its `glEnd` is.
    /// Refuses one with other commands inside, or whose first vertex lacks what a later one has.
    fn take_primitive(&mut self, primitive: Primitive, rest: &[Op]) -> Option<usize> {
        let length = rest.iter().position(|op| !matches!(op, Op::Vertex(_) | Op::Attribute(..)))?;
        let (body, Op::End) = (&rest[..length], &rest[length]) else { return None };
        let is_vertex = |op: &Op| matches!(op, Op::Vertex(_));
        let (first, last) = (body.iter().position(is_vertex)?, body.iter().rposition(is_vertex)?);
        let slots = self.known | set_by(&body[..first]) | Slots::of(POSITION);
        if !(set_by(&body[first..last]) - slots).is_empty() {
            return None;
        }
        if self.shape.vertices.slots() != slots || self.shape.kind() != Some(primitive.kind()) {
            self.close_shape();
            self.shape.clear(slots);
        }
        let start = self.shape.vertices.len();
        for op in body {
            match *op {
                Op::Vertex(position) => self.shape.vertices.push(position, &self.values),
                Op::Attribute(slot, value) => self.take(Op::Attribute(slot, value)),
                _ => {}
            }
        }
        self.shape.runs.push((primitive, start..self.shape.vertices.len()));
        Some(length)
    }

    fn close_shape(&mut self) {
        if !self.shape.runs.is_empty() {
            self.done.push(Op::Shape(Kept::new(std::mem::take(&mut self.shape), Origin::BeginEnd)));
        }
        let unsaid = std::mem::take(&mut self.unsaid);
        self.done.extend(unsaid.iter().map(|slot| Op::Attribute(slot, self.values[slot])));
    }
}

fn set_by(ops: &[Op]) -> Slots {
    ops.iter().fold(Slots::NONE, |slots, op| match op {
        Op::Attribute(slot, _) => slots | Slots::of(*slot),
        _ => slots,
    })
}

//! Which options were changed during a game, and when. A change holds from then on, and leaves the
//! game's past as it was.

use crate::lab::options::Value;

#[derive(Clone, Debug, PartialEq)]
pub struct OptionChange {
    pub time: f32,
    /// The option's place among the lab's options.
    pub option: usize,
    pub value: Value,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct OptionLog {
    /// The values of all options before the first change.
    first: Vec<Value>,
    /// In the order of their times.
    changes: Vec<OptionChange>,
}

impl OptionLog {
    pub fn changes(&self) -> &[OptionChange] {
        &self.changes
    }

    /// The values that the game started with, or `None` if no option has changed.
    pub fn first(&self) -> Option<&[Value]> {
        (!self.changes.is_empty()).then_some(&self.first)
    }

    /// The values at `time`, or `None` if no option has changed.
    pub fn values_at(&self, time: f32) -> Option<Vec<Value>> {
        let mut values = self.first()?.to_vec();
        for change in self.changes.iter().take_while(|change| change.time <= time) {
            values[change.option] = change.value.clone();
        }
        Some(values)
    }

    /// `before` has the values of all options. No earlier call may have had a later time.
    pub fn push(&mut self, before: &[Value], change: OptionChange) {
        if self.changes.is_empty() {
            self.first = before.to_vec();
        }
        // While the clock stands, only the last place of a slider matters.
        self.changes
            .retain(|earlier| (earlier.time, earlier.option) != (change.time, change.option));
        self.changes.push(change);
    }

    /// Forgets what comes after `time`.
    pub fn truncate(&mut self, time: f32) {
        self.changes.retain(|change| change.time <= time);
    }
}

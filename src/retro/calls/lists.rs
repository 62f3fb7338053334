//! Display lists.

use std::sync::Arc;

use super::prelude::*;
use crate::retro::context::Compiling;
use crate::retro::objects::List;

/// Deeper calls are skipped without an error, which is what ends a list that calls itself.
pub(super) const MAX_LIST_NESTING: usize = 64;

/// # Display lists
impl Gl {
    /// `glGenLists`: the first of `count` new, empty lists, or 0.
    pub fn gen_lists(&mut self, count: u32) -> u32 {
        self.immediate(call!(glGenLists, count), |machine| {
            Ok(machine.shared.lock().lists.reserve(count)?.next().unwrap_or(0))
        })
    }

    /// `glDeleteLists`.
    pub fn delete_lists(&mut self, first: u32, count: u32) {
        self.immediate(call!(glDeleteLists, first, count), |machine| {
            let names = first..=first.saturating_add(count.saturating_sub(1));
            machine.shared.lock().lists.0.extract_if(names, |_, _| count > 0).for_each(drop);
            Ok(())
        });
    }

    /// `glIsList`.
    pub fn is_list(&mut self, name: u32) -> bool {
        self.immediate(call!(glIsList, name), |machine| {
            Ok(machine.shared.lock().lists.0.contains_key(&name))
        })
    }

    /// `glNewList`: the following commands go into the list, until [`end_list`](Self::end_list).
    pub fn new_list(&mut self, name: u32, mode: ListMode) {
        let is_free = self.compiling.is_none();
        let started = self.immediate(call!(glNewList, name, mode), |_| {
            require(name != 0, Error::InvalidValue)?;
            require(is_free, Error::InvalidOperation).map(|()| true)
        });
        if started {
            self.compiling = Some(Compiling { name, mode, ops: Vec::new() });
            self.note_diversions();
        }
    }

    /// `glEndList`. Only now does the list replace an older one of its name.
    pub fn end_list(&mut self) {
        let mut compiling = self.compiling.take();
        self.immediate(call!(glEndList), |machine| {
            let Compiling { name, ops, .. } = compiling.take().ok_or(Error::InvalidOperation)?;
            machine.shared.lock().lists.0.insert(name, Some(Arc::new(List::gather(ops))));
            Ok(())
        });
        self.compiling = compiling;
        self.note_diversions();
    }

    /// `glCallList`.
    #[inline]
    pub fn call_list(&mut self, name: u32) {
        self.anywhere(call!(glCallList, name), move |machine| {
            machine.call_list(name);
            Ok(())
        });
    }

    /// `glCallLists`: the lists at these offsets from the [base](Self::list_base).
    pub fn call_lists(&mut self, offsets: impl IntoIterator<Item = u32>) {
        let offsets: Arc<[u32]> = offsets.into_iter().collect();
        let shown = offsets.clone();
        self.anywhere(
            call!(glCallLists, shown.len(), DataType::UnsignedInt, *shown),
            move |machine| {
                let base = machine.state.list_base;
                offsets.iter().for_each(|offset| machine.call_list(base.wrapping_add(*offset)));
                Ok(())
            },
        );
    }

    /// `glListBase`.
    pub fn list_base(&mut self, base: u32) {
        self.command(call!(glListBase, base), move |machine| {
            machine.state.list_base = base;
            Ok(())
        });
    }
}

impl Machine {
    fn call_list(&mut self, name: u32) {
        let list = self.shared.lock().lists.get(name);
        if let Some(list) = list.filter(|_| self.list_depth < MAX_LIST_NESTING) {
            self.list_depth += 1;
            list.0.iter().for_each(|op| op.run(self));
            self.list_depth -= 1;
        }
    }
}

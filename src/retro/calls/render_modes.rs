//! Selection and feedback.

use super::prelude::*;
use crate::retro::cpu::NAME_STACK_DEPTH;
use crate::retro::names;
use crate::retro::trace::{Arguments, Call};

/// # Selection and feedback
///
/// The layer holds the two buffers, so a program gives only their sizes.
impl Gl {
    /// `glRenderMode`. Returns the number of hits or values of the mode that ends, or −1 if its
    /// buffer was too small.
    pub fn render_mode(&mut self, mode: RenderMode) -> i32 {
        self.immediate(call!(glRenderMode, mode), |machine| {
            let capacities = [Some(0), machine.selection.capacity, machine.feedback.capacity];
            require(capacities[mode as usize].is_some(), Error::InvalidOperation)?;
            Ok(match std::mem::replace(&mut machine.render_mode, mode) {
                RenderMode::Render => 0,
                RenderMode::Select => machine.selection.finish(),
                RenderMode::Feedback => machine.feedback.finish(),
            })
        })
    }

    /// `glSelectBuffer`. Says whether it took effect.
    pub fn select_buffer(&mut self, size: u32) -> bool {
        self.immediate(call!(glSelectBuffer, size, Omitted), |machine| {
            require(machine.render_mode != RenderMode::Select, Error::InvalidOperation)?;
            machine.selection.capacity = Some(size as usize);
            Ok(true)
        })
    }

    /// What the last selection wrote. Each hit is the number of names, the nearest and the
    /// farthest depth, and the names from the bottom of the stack.
    pub fn hit_records(&self) -> &[u32] {
        &self.machine.selection.finished
    }

    /// `glInitNames`.
    pub fn init_names(&mut self) {
        self.edit_names(call!(glInitNames), |_| Ok(()), Vec::clear);
    }

    /// `glPushName`.
    pub fn push_name(&mut self, name: u32) {
        let has_room = |depth| require(depth < NAME_STACK_DEPTH, Error::StackOverflow);
        self.edit_names(call!(glPushName, name), has_room, move |names| names.push(name));
    }

    /// `glPopName`.
    pub fn pop_name(&mut self) {
        let has_one = |depth| require(depth > 0, Error::StackUnderflow);
        self.edit_names(call!(glPopName), has_one, |names| _ = names.pop());
    }

    /// `glLoadName`: replaces the top of the stack.
    #[inline]
    pub fn load_name(&mut self, name: u32) {
        let has_one = |depth| require(depth > 0, Error::InvalidOperation);
        self.edit_names(call!(glLoadName, name), has_one, move |names| {
            names.pop();
            names.push(name);
        });
    }

    /// `glFeedbackBuffer`. Says whether it took effect.
    pub fn feedback_buffer(&mut self, size: u32, kind: FeedbackType) -> bool {
        self.immediate(call!(glFeedbackBuffer, size, kind, Omitted), |machine| {
            require(machine.render_mode != RenderMode::Feedback, Error::InvalidOperation)?;
            (machine.feedback.capacity, machine.feedback.kind) = (Some(size as usize), kind);
            Ok(true)
        })
    }

    /// What the last feedback wrote: tokens such as [`names::LINE_TOKEN`], each with its values.
    pub fn feedback_values(&self) -> &[f32] {
        &self.machine.feedback.finished
    }

    /// `glPassThrough`: puts a mark into the feedback.
    pub fn pass_through(&mut self, mark: f32) {
        self.command(call!(glPassThrough, mark), move |machine| {
            if machine.render_mode == RenderMode::Feedback {
                machine.feedback.write(&[names::PASS_THROUGH_TOKEN as f32, mark]);
            }
            Ok(())
        });
    }

    /// The present mode, without the checks of a query.
    #[doc(hidden)]
    pub fn present_render_mode(&self) -> RenderMode {
        self.machine.render_mode
    }

    /// Outside selection, the name stack ignores all calls.
    #[inline]
    fn edit_names(
        &mut self,
        call: Call<impl Arguments>,
        check: impl Fn(usize) -> Outcome + Send + Sync + 'static,
        edit: impl Fn(&mut Vec<u32>) + Send + Sync + 'static,
    ) {
        self.command(call, move |machine| {
            if machine.render_mode == RenderMode::Select {
                check(machine.selection.names.len())?;
                machine.selection.close_record();
                edit(&mut machine.selection.names);
            }
            Ok(())
        });
    }
}

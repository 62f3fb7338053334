//! [`Gl`]: sends each call to the trace, to the display list being compiled, and to the machine.

use std::mem::ManuallyDrop;

use super::enums::{ColorBuffer, ListMode};
use super::error::{Error, Outcome};
use super::machine::Machine;
use super::objects::{Op, Shared};
use super::record::Reason;
use super::state::State;
use super::trace::{Arguments, Call, Trace};
use crate::gl::device::Target;
use crate::gl::{self, Context, Pass, Shaders, Surface};

/// An OpenGL 1.5 context, with its own state, textures and display lists.
///
/// As in C, a wrong call changes nothing and sets an error for [`get_error`](Self::get_error). An
/// error that the program has not asked for is returned by [`draw`](Self::draw).
pub struct Gl {
    pub(super) machine: Machine,
    pub(super) compiling: Option<Compiling>,
    /// Whether there is a trace or a list being compiled: all that a vertex call has to test.
    diverted: bool,
}

/// The display list between `glNewList` and `glEndList`.
pub(super) struct Compiling {
    pub name: u32,
    pub mode: ListMode,
    pub ops: Vec<Op>,
}

impl Gl {
    /// A context in OpenGL's initial state.
    pub fn new(gl: &Context, shaders: &Shaders) -> gl::Result<Self> {
        Self::sharing(gl, shaders, Shared::default())
    }

    /// Runs `calls` with `pass` as the framebuffer and its viewport as the viewport.
    ///
    /// State lasts from one `draw` to the next. Core draws before and after share the depth buffer
    /// and nothing else. For one in the middle of `calls`, [`flush`](Self::flush) first.
    /// Outside `draw`, every call works that needs no framebuffer.
    pub fn draw<T>(&mut self, pass: &Pass, calls: impl FnOnce(&mut Self) -> T) -> gl::Result<T> {
        let (framebuffer, viewport) = pass.target();
        let size = viewport.size;
        let viewport = [viewport.x, viewport.y, size.width, size.height].map(|n| n as i32);
        self.machine.set_target(Some(framebuffer.into()), viewport);
        self.machine.change().viewport.rect = viewport;
        let result = calls(self);
        self.machine.set_target(None, viewport);
        self.take_failure().map_or(Ok(()), Err)?;
        let unended = self.machine.open.take().map(|_| ("glBegin", "it has no glEnd".into()));
        match self.machine.error.take().map(|(call, error)| (call, error.to_string())).or(unended) {
            Some((call, problem)) => Err(gl::Error::Retro { call, problem }),
            None => Ok(result),
        }
    }

    /// `glGetError`: the first error since it was last asked.
    pub fn get_error(&mut self) -> Option<Error> {
        self.immediate(super::trace::call!(glGetError), |machine| Ok(machine.error.take()))
            .map(|(_, error)| error)
    }

    /// Starts a [`Trace`], which writes out the first `limit` calls and counts the rest.
    pub fn start_trace(&mut self, limit: usize) {
        self.machine.submitter.trace = Some(Trace { limit, ..Trace::default() });
        self.note_diversions();
    }

    /// Draws what is waiting, and ends the trace.
    pub fn take_trace(&mut self) -> Trace {
        self.machine.end_batch(Reason::EndOfFrame);
        let trace = self.machine.submitter.trace.take();
        self.note_diversions();
        trace.unwrap_or_default()
    }
}

/// Which of `Gl`'s private methods of these names a call goes through.
#[allow(missing_docs)]
#[derive(Clone, Copy)]
pub enum CallKind {
    Anywhere,
    Command,
    Immediate,
}

/// For the C interface.
#[doc(hidden)]
impl Gl {
    pub fn sharing(gl: &Context, shaders: &Shaders, shared: Shared) -> gl::Result<Self> {
        Ok(Self { machine: Machine::new(gl, shaders, shared)?, compiling: None, diverted: false })
    }

    /// Draws into what the window system has made current, from now on.
    pub fn set_surface(&mut self, surface: Option<Surface>) {
        let target = surface.map(Target::from);
        if target == self.machine.target {
            return;
        }
        if !self.machine.has_had_target && surface.is_some_and(|own| !own.double_buffered) {
            let state = self.machine.change();
            (state.color.draw_buffer, state.pixel.read_buffer) =
                (ColorBuffer::Front, ColorBuffer::Front);
        }
        let size = target.map_or([0, 0], |target| [target.size.width, target.size.height]);
        self.machine.set_target(target, [0, 0, size[0] as i32, size[1] as i32]);
    }

    /// Draws what is waiting, before the window system takes over.
    pub fn end_frame(&mut self) {
        self.machine.end_batch(Reason::EndOfFrame);
    }

    /// Why the driver refused a draw, if it did.
    pub fn take_failure(&mut self) -> Option<gl::Error> {
        self.machine.failure.take()
    }

    pub fn check_outside_begin(&self) -> Result<(), Error> {
        self.machine.outside_begin()
    }

    /// Forgets what is waiting to be drawn.
    pub fn discard_batch(&mut self) {
        self.machine.recorder = Default::default();
    }

    /// Ends the trace without drawing anything.
    pub fn abandon_trace(&mut self) -> Trace {
        self.machine.submitter.trace.take().unwrap_or_default()
    }

    /// Sets `error` for a call whose arguments have no Rust value. If the call is one that display
    /// lists hold, the list gets the error in its place.
    #[cold]
    pub fn refuse(&mut self, name: &'static str, error: Error, kind: CallKind) {
        let call = Call { name, arguments: || vec![format!("/* {error} */")] };
        match kind {
            CallKind::Anywhere => self.anywhere(call, move |_| Err(error)),
            CallKind::Command => self.command(call, move |_| Err(error)),
            CallKind::Immediate => self.immediate(call, |_| Err(error)),
        }
    }
}

/// The kinds of call. Every method in `calls/` is one of these.
impl Gl {
    /// A command that changes state and cannot fail.
    #[inline]
    pub(super) fn set(
        &mut self,
        call: Call<impl Arguments>,
        edit: impl Fn(&mut State) + Send + Sync + 'static,
    ) {
        self.command(call, move |machine| {
            edit(machine.change());
            Ok(())
        });
    }

    /// A command that display lists hold, and that is an error between `glBegin` and `glEnd`.
    #[inline]
    pub(super) fn command(
        &mut self,
        call: Call<impl Arguments>,
        run: impl Fn(&mut Machine) -> Outcome + Send + Sync + 'static,
    ) {
        self.anywhere(call, move |machine| machine.outside_begin().and_then(|()| run(machine)));
    }

    /// A command that display lists hold.
    #[inline]
    pub(super) fn anywhere(
        &mut self,
        call: Call<impl Arguments>,
        run: impl Fn(&mut Machine) -> Outcome + Send + Sync + 'static,
    ) {
        if self.diverted {
            self.trace(&call);
            if self.compiling.is_some() {
                return self.compile(Op::Other(Box::new((call.name, run))));
            }
        }
        let outcome = run(&mut self.machine);
        self.machine.report(call.name, outcome);
    }

    /// One of the commands that a list's geometry is gathered from.
    #[inline(always)]
    pub(super) fn op(&mut self, call: Call<impl Arguments>, op: impl Fn() -> Op) {
        if self.diverted {
            self.divert(call, op());
        } else {
            // Inlined, the op is never built: this becomes the one arm of `run` that it needs.
            ManuallyDrop::new(op()).run(&mut self.machine);
        }
    }

    #[cold]
    #[inline(never)]
    fn divert(&mut self, call: Call<impl Arguments>, op: Op) {
        self.trace(&call);
        self.compile(op);
    }

    /// A call that runs at once even while a list is compiled. On an error it gives the default.
    #[inline]
    pub(super) fn immediate<T: Default>(
        &mut self,
        call: Call<impl Arguments>,
        run: impl FnOnce(&mut Machine) -> Outcome<T>,
    ) -> T {
        self.trace(&call);
        let outcome = self.machine.outside_begin().and_then(|()| run(&mut self.machine));
        self.machine.report(call.name, outcome).unwrap_or_default()
    }

    #[inline]
    pub(super) fn trace(&mut self, call: &Call<impl Arguments>) {
        if let Some(trace) = &mut self.machine.submitter.trace {
            trace.note_call(call.name, &call.arguments);
        }
    }

    /// Adds `op` to the list being compiled, and runs it unless that list is only compiled.
    #[inline(never)]
    pub(super) fn compile(&mut self, op: Op) {
        if self.compiling.as_ref().is_none_or(|list| list.mode == ListMode::CompileAndExecute) {
            op.run(&mut self.machine);
        }
        if let Some(list) = &mut self.compiling {
            list.ops.push(op);
        }
    }

    pub(super) fn note_diversions(&mut self) {
        self.diverted = self.compiling.is_some() || self.machine.submitter.trace.is_some();
    }
}

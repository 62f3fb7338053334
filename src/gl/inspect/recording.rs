//! Follows OpenGL's calls. It either writes all of them down, or divides them into steps and
//! captures the chosen one.

use std::cell::RefCell;
use std::rc::Rc;

use super::calls::{self, Argument, Arguments, CallWriter};
use super::core::{self, Gl};
use super::{Capture, Inspection, Step, snapshots, state, uniforms, vertices};
use crate::gl::Context;

thread_local! {
    /// The logging functions are plain C functions, and can find it nowhere else.
    static RECORDING: RefCell<Option<Recording>> = const { RefCell::new(None) };
}

struct Recording {
    gl: Context,
    /// The step to capture. With `None`, all calls are written down instead.
    chosen: Option<usize>,
    pass: (usize, Rc<str>),
    passes: usize,
    calls: CallWriter,
    found: Inspection,
}

/// Lists the steps of `draw`, and captures number `chosen`.
pub(super) fn record<E>(
    gl: &Context,
    chosen: usize,
    draw: impl FnOnce() -> Result<(), E>,
) -> Result<Inspection, E> {
    let (result, recording) = intercept(gl, Some(chosen), draw);
    result.map(|()| recording.found)
}

/// Runs `work`, and returns its result and its OpenGL calls, written as in C.
pub fn log_calls<T>(gl: &Context, work: impl FnOnce() -> T) -> (T, String) {
    let (result, recording) = intercept(gl, None, work);
    (result, recording.calls.finish())
}

fn intercept<T>(gl: &Context, chosen: Option<usize>, work: impl FnOnce() -> T) -> (T, Recording) {
    /// Goes back to the recording that ran before, or to none, even if `work` panics.
    struct Restore<'a>(&'a Context, Option<Recording>);
    impl Drop for Restore<'_> {
        fn drop(&mut self) {
            self.0.set_intercepted(self.1.is_some());
            RECORDING.set(self.1.take());
        }
    }
    let recording = Recording {
        gl: gl.clone(),
        chosen,
        pass: (0, "between passes".into()),
        passes: 0,
        calls: CallWriter::default(),
        found: Inspection { steps: Vec::new(), capture: None },
    };
    let _restore = Restore(gl, RECORDING.replace(Some(recording)));
    gl.set_intercepted(true);
    let result = work();
    (result, RECORDING.take().expect("only this function ends a recording"))
}

fn with<T>(work: impl FnOnce(&mut Recording) -> T) -> Option<T> {
    RECORDING.with_borrow_mut(|recording| recording.as_mut().map(work))
}

/// Until it is dropped, calls go into one paragraph of the log.
pub struct Paragraph(());

/// `comment` says what the paragraph's calls are for.
pub fn paragraph(comment: std::fmt::Arguments) -> Paragraph {
    with_log(|calls| calls.start_paragraph(Some(&comment.to_string())));
    Paragraph(())
}

impl Drop for Paragraph {
    fn drop(&mut self) {
        with_log(|calls| calls.start_paragraph(None));
    }
}

fn with_log(work: impl FnOnce(&mut CallWriter)) {
    with(|recording| recording.chosen.is_none().then(|| work(&mut recording.calls)));
}

/// Until it is dropped, steps belong to this pass.
pub struct NamedPass(Option<(usize, Rc<str>)>);

pub fn name_pass(name: &str) -> NamedPass {
    NamedPass(with(|recording| {
        recording.passes += 1;
        std::mem::replace(&mut recording.pass, (recording.passes, name.into()))
    }))
}

impl Drop for NamedPass {
    fn drop(&mut self) {
        if let Some(outer) = self.0.take() {
            with(|recording| recording.pass = outer);
        }
    }
}

/// One call, on its way through a logging function.
pub(super) struct Call {
    pub real: Rc<Gl>,
    /// Steps after the chosen one are only listed.
    pub is_skipped: bool,
    name: &'static str,
}

impl Call {
    pub fn begin(name: &'static str) -> Self {
        let begin = |recording: &mut Recording| {
            let is_late =
                recording.chosen.is_some_and(|chosen| recording.found.steps.len() > chosen);
            let real = recording.gl.interceptor().real.clone();
            Self { real, name, is_skipped: is_late && is_step(name) }
        };
        with(begin).expect("the logging functions are in use only during a recording")
    }

    /// # Safety
    ///
    /// The `arguments` must be valid for the call's function.
    pub unsafe fn end(self, arguments: Arguments, result: Option<Argument>) {
        with(|recording| {
            if recording.chosen.is_none_or(|chosen| chosen == recording.found.steps.len()) {
                // SAFETY: the caller's promise.
                unsafe { recording.calls.add(&self.real, self.name, arguments, result) };
            }
            if recording.chosen.is_some() && is_step(self.name) {
                recording.add_step(&self.real, self.name, arguments);
            }
        });
    }
}

fn is_step(name: &str) -> bool {
    name == "glClear" || name == "glBlitFramebuffer" || is_draw(name)
}

fn is_draw(name: &str) -> bool {
    name.starts_with("glDrawArrays") || name.starts_with("glDrawElements")
}

impl Recording {
    fn add_step(&mut self, real: &Gl, name: &str, arguments: Arguments) {
        let program = is_draw(name).then(|| real.integer(core::CURRENT_PROGRAM));
        let known = self.gl.interceptor().shaders.borrow();
        let shaders = program.and_then(|program| known.get(&program)).map_or(&[][..], |own| own);
        let step = self.found.steps.len();
        let summary =
            calls::summary(name, arguments, shaders.last().map(|(file, _)| file.as_str()));
        let framebuffer = real.integer(core::DRAW_FRAMEBUFFER_BINDING);
        self.found.steps.push(Step { pass: self.pass.clone(), summary, framebuffer });
        if Some(step) != self.chosen {
            return;
        }
        let mut capture = Capture {
            step,
            calls: std::mem::take(&mut self.calls).finish(),
            state: state::describe(real),
            shaders: shaders.into(),
            snapshots: snapshots::of_framebuffer(real),
            ..Capture::default()
        };
        if let Some(program) = program {
            let mut uniforms = uniforms::of(real, program);
            uniforms.extend(uniforms::in_blocks(real, program));
            capture.uniforms = uniforms::describe(&uniforms);
            capture.vertices = vertices::describe(real, program, arguments);
            capture
                .snapshots
                .extend(uniforms.iter().filter_map(|uniform| snapshots::of_sampler(real, uniform)));
        }
        self.found.capture = Some(capture);
    }
}

//! Follows a frame's calls, divides them into steps, and captures the chosen one.

use std::cell::RefCell;
use std::rc::Rc;

use super::calls::{self, Arguments};
use super::core::{self, Gl};
use super::{Capture, Inspection, Step, snapshots, state, uniforms, vertices};
use crate::gl::Context;

thread_local! {
    /// The logging functions are plain C functions, and can find it nowhere else.
    static RECORDING: RefCell<Option<Recording>> = const { RefCell::new(None) };
}

struct Recording {
    gl: Context,
    chosen: usize,
    pass: (usize, Rc<str>),
    passes: usize,
    /// Those of the chosen step, so far.
    calls: String,
    found: Inspection,
    functions: Vec<&'static str>,
}

pub(super) fn record<E>(
    gl: &Context,
    chosen: usize,
    draw: impl FnOnce() -> Result<(), E>,
) -> Result<Inspection, E> {
    /// Also when `draw` panics.
    struct StopOnDrop<'a>(&'a Context);
    impl Drop for StopOnDrop<'_> {
        fn drop(&mut self) {
            self.0.set_intercepted(false);
            RECORDING.take();
        }
    }
    let nothing = || Inspection { steps: Vec::new(), capture: None };
    let pass = (0, "between passes".into());
    let recording = Recording {
        gl: gl.clone(),
        chosen,
        pass,
        passes: 0,
        calls: String::new(),
        found: nothing(),
        functions: Vec::new(),
    };
    RECORDING.set(Some(recording));
    let _guard = StopOnDrop(gl);
    gl.set_intercepted(true);
    draw()?;
    Ok(with(|recording| std::mem::replace(&mut recording.found, nothing())).unwrap_or_else(nothing))
}

/// The names of the OpenGL functions that `work` calls, in order.
#[cfg(test)]
pub fn functions_called(gl: &Context, work: impl FnOnce()) -> Vec<&'static str> {
    let mut names = None;
    let Ok(_) = record(gl, usize::MAX, || {
        work();
        names = with(|recording| std::mem::take(&mut recording.functions));
        Ok::<(), std::convert::Infallible>(())
    });
    names.unwrap_or_default()
}

fn with<T>(work: impl FnOnce(&mut Recording) -> T) -> Option<T> {
    RECORDING.with_borrow_mut(|recording| recording.as_mut().map(work))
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
    /// # Safety
    ///
    /// The `arguments` must be valid for the function `name`.
    pub unsafe fn begin(name: &'static str, arguments: Arguments) -> Self {
        let begin = |recording: &mut Recording| {
            let (real, step) =
                (recording.gl.interceptor().real.clone(), recording.found.steps.len());
            recording.functions.push(name);
            if step == recording.chosen && !name.starts_with("glGet") {
                // SAFETY: the caller's promise.
                recording.calls += &unsafe { calls::as_c(&real, name, arguments) };
            }
            Self { real, name, is_skipped: step > recording.chosen && is_step(name) }
        };
        with(begin).expect("the logging functions are in use only during a recording")
    }

    pub fn end(self, arguments: Arguments) {
        if is_step(self.name) {
            with(|recording| recording.add_step(&self.real, self.name, arguments));
        }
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
        if step != self.chosen {
            return;
        }
        let mut capture = Capture {
            step,
            calls: std::mem::take(&mut self.calls),
            state: state::describe(real),
            shaders: shaders.into(),
            snapshots: snapshots::of_framebuffer(real),
            ..Capture::default()
        };
        if let Some(program) = program {
            let uniforms = uniforms::of(real, program);
            capture.uniforms = uniforms::describe(&uniforms);
            capture.vertices = vertices::describe(real, program, arguments);
            capture
                .snapshots
                .extend(uniforms.iter().filter_map(|uniform| snapshots::of_sampler(real, uniform)));
        }
        self.found.capture = Some(capture);
    }
}

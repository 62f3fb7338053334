//! The retro context that is current on a thread, and the way into it from C.

use std::cell::Cell;
use std::ffi::CString;
use std::ops::{Deref, DerefMut};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null_mut;

use rasterlab::retro::{CallKind, Error, Gl};

use crate::gl::pointers::Out;
use crate::glx::Drawables;
use crate::messages::say_once;
use crate::trace_file::Tracing;

pub type Outcome<T = ()> = Result<T, Error>;

thread_local! {
    // It has no destructor, so it works while a program's `exit` handlers run.
    static CURRENT: Cell<*mut Layer> = const { Cell::new(null_mut()) };
    static EXIT_GUARD: ExitGuard = const { ExitGuard };
}

/// A retro context, with what only C needs. Its own methods hide those of `Gl` with their names.
pub struct Layer {
    pub gl: Gl,
    pub renderer: CString,
    pub select_buffer: Out<u32>,
    pub feedback_buffer: Out<f32>,
    pub drawables: Drawables,
    pub tracing: Option<Tracing>,
}

impl Deref for Layer {
    type Target = Gl;

    fn deref(&self) -> &Gl {
        &self.gl
    }
}

impl DerefMut for Layer {
    fn deref_mut(&mut self) -> &mut Gl {
        &mut self.gl
    }
}

impl Layer {
    pub fn new(gl: Gl, driver: &str, drawables: Drawables) -> Self {
        keep_freed_memory();
        let renderer = CString::new(format!("rasterlab retro on {driver}")).unwrap_or_default();
        let (select_buffer, feedback_buffer) = (Out(null_mut()), Out(null_mut()));
        let mut layer =
            Self { gl, renderer, select_buffer, feedback_buffer, drawables, tracing: None };
        layer.tracing = Tracing::start(&mut layer.gl);
        layer
    }

    /// Draws what is waiting, before the window system shows it or turns to another context.
    pub fn hand_over(&mut self) {
        self.gl.end_frame();
        if let Some(failure) = self.gl.take_failure() {
            say_once(&format!("the driver refused a draw: {failure}"));
        }
    }

    pub fn finish_trace(&mut self) {
        if let Some(tracing) = self.tracing.take() {
            tracing.finish(&mut self.gl);
        }
    }

    /// The program has shown a picture.
    pub fn frame_shown(&mut self) {
        self.hand_over();
        if let Some(tracing) = &mut self.tracing {
            tracing.next_frame(&mut self.gl);
        }
    }
}

/// Notices `exit`, which drops a thread's variables before it runs any handler. A handler may then
/// release the context, but by then the driver is too far gone to draw what was waiting.
struct ExitGuard;

impl Drop for ExitGuard {
    fn drop(&mut self) {
        with_current(|layer| {
            layer.gl.discard_batch();
            layer.finish_trace();
        });
    }
}

/// A driver takes and frees some megabytes in each frame. glibc hands them back to the kernel
/// every time, which can double a frame's time, until it happens to see one large block freed.
/// These are the thresholds that it would then move to by itself.
fn keep_freed_memory() {
    #[cfg(target_env = "gnu")]
    // SAFETY: it only tunes the allocator.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 32 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 64 << 20);
    }
}

/// Makes `layer` this thread's, and returns the one that was.
///
/// # Safety
///
/// Until it is replaced, nothing else may use it, and its driver's context must be current here.
pub unsafe fn replace_current(layer: *mut Layer) -> *mut Layer {
    let _ = EXIT_GUARD.try_with(|_| ());
    CURRENT.replace(layer)
}

/// Runs `work` if this thread has a layer. `work` must not come back here.
#[inline(always)]
pub fn with_current<T>(work: impl FnOnce(&mut Layer) -> T) -> Option<T> {
    // SAFETY: by the promise of `replace_current`, only this thread has it.
    let layer = unsafe { CURRENT.get().as_mut() }?;
    // A panic has printed its message, and must not unwind into C.
    catch_unwind(AssertUnwindSafe(|| work(layer))).ok()
}

/// The body of an OpenGL function. Without a context it does nothing, as on any driver.
#[inline(always)]
pub fn enter<T: Default>(
    name: &'static str,
    kind: CallKind,
    call: impl FnOnce(&mut Layer) -> Outcome<T>,
) -> T {
    let result = with_current(|layer| call(layer).map_err(|error| layer.refuse(name, error, kind)));
    let Some(result) = result else {
        without_context();
        return T::default();
    };
    result.unwrap_or_default()
}

#[cold]
fn without_context() {
    if crate::glx::has_foreign_context() {
        say_once(
            "the program's context is from EGL, but the layer works through GLX, so nothing is drawn",
        );
    }
}

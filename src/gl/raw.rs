//! The way out of the wrappers, for the parts of OpenGL that they leave out.

use glow::HasContext;

use super::uncached_state::reset_uncached_state;
use super::{Context, DrawState, Framebuffer, Pass, Result};

impl Context {
    /// Runs `calls` with the raw [`glow::Context`], and then asks the driver for errors.
    ///
    /// At the start, no vertex array and no framebuffer is bound, the active texture unit is 0, and
    /// the state is that of [`DrawState::overlay`]. What
    /// [`bind_to_unit`](super::Texture::bind_to_unit) and
    /// [`bind_to_point`](super::UniformBuffer::bind_to_point) have bound is in place.
    ///
    /// `calls` may change any binding and any state, and need not put it back. The wrappers work as
    /// before afterwards, even if it panics. So state does not last from one call to the next.
    ///
    /// # Safety
    ///
    /// - Each call must be valid OpenGL 3.3, and stay inside the buffers and slices that it uses.
    /// - `calls` may use the wrappers' objects by their `raw_name`. It may change their pixels,
    ///   their vertex data and the values of plain uniforms. It must not delete or resize them, or
    ///   change their indices, attributes, attachments, sampling, texture units or binding points.
    /// - `calls` must not call other methods of the wrappers than `raw_name`.
    /// - `calls` must end any transform feedback that it begins, and leave the mapping of each of
    ///   the wrappers' buffers as it found it.
    pub unsafe fn with_raw<T>(&self, calls: impl FnOnce(&glow::Context) -> T) -> Result<T> {
        let result = self.with_external_renderer(calls);
        self.check_raw_calls().map(|()| result)
    }

    /// For a library that makes its own OpenGL calls, and keeps the rules of [`Self::with_raw`].
    pub(crate) fn with_external_renderer<T>(&self, calls: impl FnOnce(&glow::Context) -> T) -> T {
        self.cache().apply(self.raw(), &DrawState::overlay());
        // SAFETY: this only unbinds, and the cache is told so when the access ends.
        unsafe { self.raw().bind_framebuffer(glow::FRAMEBUFFER, None) }
        let _access = RawAccess::begin(self, None);
        calls(self.raw())
    }

    fn check_raw_calls(&self) -> Result<()> {
        let first_error = self.check("raw OpenGL calls");
        discard_errors(self.raw());
        first_error
    }
}

impl Pass<'_> {
    /// Like [`Context::with_raw`], with this pass's framebuffer bound for drawing and its viewport
    /// set. The [module's first page](super) has an example.
    ///
    /// # Safety
    ///
    /// The rules are those of [`Context::with_raw`].
    pub unsafe fn with_raw<T>(&self, calls: impl FnOnce(&glow::Context) -> T) -> Result<T> {
        let result = self.with_external_renderer(calls);
        self.gl().check_raw_calls().map(|()| result)
    }

    /// For a library that makes its own OpenGL calls, and keeps the rules of [`Self::with_raw`].
    pub(crate) fn with_external_renderer<T>(&self, calls: impl FnOnce(&glow::Context) -> T) -> T {
        self.prepare(&DrawState::overlay());
        let _access = RawAccess::begin(self.gl(), Some(self.target().0));
        calls(self.gl().raw())
    }
}

/// Makes the driver's state fit for the wrappers again when it is dropped, so also after a panic.
struct RawAccess<'a> {
    gl: &'a Context,
    target: Option<&'a Framebuffer>,
}

impl<'a> RawAccess<'a> {
    fn begin(gl: &'a Context, target: Option<&'a Framebuffer>) -> Self {
        gl.explicit_bindings().bind_all(gl);
        // SAFETY: these calls take only plain values.
        unsafe {
            // Binding an index buffer would otherwise change the vertex array of the last draw.
            gl.raw().bind_vertex_array(None);
            gl.raw().active_texture(glow::TEXTURE0);
        }
        Self { gl, target }
    }
}

impl Drop for RawAccess<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            end_unfinished_work(self.gl);
        }
        reset_uncached_state(self.gl.raw());
        // The next draw then sets all the bindings and state that the cache looks after.
        self.gl.cache().forget();
        if let Some(target) = self.target.filter(|target| target.name.is_some()) {
            target.set_draw_buffers();
        }
    }
}

/// Ends the transform feedback and the queries that raw code may have begun before it panicked.
fn end_unfinished_work(gl: &Context) {
    let kinds = [
        glow::SAMPLES_PASSED,
        glow::ANY_SAMPLES_PASSED,
        glow::PRIMITIVES_GENERATED,
        glow::TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN,
        glow::TIME_ELAPSED,
    ];
    let of_wrappers = gl.cache().running_queries.borrow();
    // SAFETY: ending what has not begun only sets an error, which is discarded below.
    unsafe {
        gl.raw().end_transform_feedback();
        for kind in kinds.into_iter().filter(|kind| !of_wrappers.contains(kind)) {
            gl.raw().end_query(kind);
        }
    }
    discard_errors(gl.raw());
}

/// A driver may hold one error of each kind, and the wrappers' next call would be blamed for them.
fn discard_errors(raw: &glow::Context) {
    const KINDS_OF_ERROR: usize = 8;
    for _ in 0..KINDS_OF_ERROR {
        // SAFETY: the context is current.
        if unsafe { raw.get_error() } == glow::NO_ERROR {
            break;
        }
    }
}

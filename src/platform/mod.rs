//! Where an OpenGL 3.3 core context comes from: a window, or no display at all.

#![allow(unsafe_code)]

mod clipboard;
mod compiler;
#[cfg(target_os = "linux")]
mod egl;
mod error;
#[cfg(target_os = "linux")]
mod libraries;
mod window;

use std::any::Any;
use std::rc::Rc;

use glutin::context::{
    ContextApi, ContextAttributes, ContextAttributesBuilder, GlProfile, Version,
};
use glutin::display::GlDisplay;
use raw_window_handle::RawWindowHandle;

pub(crate) use clipboard::Clipboard;
pub(crate) use compiler::prefer_quick_compiling;
pub use error::Error;
#[cfg(target_os = "linux")]
pub(crate) use libraries::system_glx;
pub(crate) use window::{Window, event_loop, hidden_window};

use crate::gl::Context;

/// This thread's context, which is made without a window if the thread has none.
///
/// On Linux that is done by EGL and needs no display. Elsewhere, or without EGL, it opens a hidden
/// window, which a process can do once, and on macOS only from its main thread.
pub fn headless() -> Result<Context, Error> {
    if let Some(context) = Context::current() {
        return Ok(context);
    }
    #[cfg(target_os = "linux")]
    return egl::context().or_else(|without_display| hidden_window().map_err(|_| without_display));
    #[cfg(not(target_os = "linux"))]
    hidden_window()
}

fn core_3_3(window: Option<RawWindowHandle>) -> ContextAttributes {
    ContextAttributesBuilder::new()
        .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))))
        .with_profile(GlProfile::Core)
        .build(window)
}

/// Loads OpenGL's functions.
///
/// # Safety
///
/// `owner` must hold a fresh context of `display`, current on this thread, which has no other.
unsafe fn load(display: &impl GlDisplay, owner: Rc<dyn Any>) -> Result<Context, Error> {
    // SAFETY: the caller's promise; and with one context a thread, no two can meet.
    let loaded = unsafe { Context::load(|name| display.get_proc_address(name), owner) };
    let gl = loaded.map_err(|version| Error::OldDriver(format!("it offers {version}")))?;
    Ok(gl.keep_for_thread())
}

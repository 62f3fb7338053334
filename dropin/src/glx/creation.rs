//! Whatever context a program asks for, the driver is asked for 3.3 core.

use std::ffi::c_int;
use std::ptr::null_mut;

use rasterlab::gl::{Size, Surface};
use x11_dl::glx::{self, arb};
use x11_dl::xlib::{XErrorEvent, XVisualInfo};

use super::contexts::register;
use super::system::{self, Display, Handle};
use crate::messages::{RUN_WITHOUT, say_once};

const CONTEXT_ES_PROFILE_BIT: c_int = 4;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXCreateContext(
    display: *mut Display,
    visual: *const XVisualInfo,
    shared: Handle,
    _direct: c_int,
) -> Handle {
    // SAFETY: GLX specifies the arguments.
    unsafe {
        let Some(visual) = visual.as_ref() else { return null_mut() };
        match config_of(display, visual) {
            Some(config) => create(display, config, shared),
            None => refuse("the program's visual is not one that OpenGL can draw into"),
        }
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXCreateNewContext(
    display: *mut Display,
    config: Handle,
    kind: c_int,
    shared: Handle,
    _direct: c_int,
) -> Handle {
    if kind == glx::GLX_COLOR_INDEX_TYPE {
        return refuse("the program asks for color-index mode, but the layer has only RGBA");
    }
    // SAFETY: GLX specifies the arguments.
    unsafe { create(display, config, shared) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXCreateContextWithConfigSGIX(
    display: *mut Display,
    config: Handle,
    kind: c_int,
    shared: Handle,
    direct: c_int,
) -> Handle {
    // SAFETY: it is the same function.
    unsafe { glXCreateNewContext(display, config, kind, shared, direct) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXCreateContextAttribsARB(
    display: *mut Display,
    config: Handle,
    shared: Handle,
    direct: c_int,
    attributes: *const c_int,
) -> Handle {
    let (mut version, mut kind, mut api) = ([1, 0], glx::GLX_RGBA_TYPE, "OpenGL");
    let mut next = attributes;
    // SAFETY: GLX specifies null, or pairs that end at a name of 0.
    unsafe {
        while !next.is_null() && *next != 0 {
            match (*next, *next.add(1)) {
                (arb::GLX_CONTEXT_MAJOR_VERSION_ARB, major) => version[0] = major,
                (arb::GLX_CONTEXT_MINOR_VERSION_ARB, minor) => version[1] = minor,
                (arb::GLX_CONTEXT_PROFILE_MASK_ARB, CONTEXT_ES_PROFILE_BIT) => api = "OpenGL ES",
                (glx::GLX_RENDER_TYPE, asked) => kind = asked,
                _ => {}
            }
            next = next.add(2);
        }
    }
    if version > [1, 5] || api != "OpenGL" {
        let [major, minor] = version;
        return refuse(&format!(
            "the program asks for {api} {major}.{minor}, but the layer is OpenGL 1.5. {RUN_WITHOUT}"
        ));
    }
    // SAFETY: GLX specifies the arguments.
    unsafe { glXCreateNewContext(display, config, kind, shared, direct) }
}

fn refuse(why: &str) -> Handle {
    say_once(why);
    null_mut()
}

/// The driver's contexts share nothing: the layer keeps shared objects in main memory.
///
/// # Safety
///
/// `display` must be open, and `config` null or one of its configurations.
unsafe fn create(display: *mut Display, config: Handle, shared: Handle) -> Handle {
    extern "C" fn ignore(_: *mut Display, _: *mut XErrorEvent) -> c_int {
        0
    }
    const CORE: [[c_int; 2]; 4] = [
        [arb::GLX_CONTEXT_MAJOR_VERSION_ARB, 3],
        [arb::GLX_CONTEXT_MINOR_VERSION_ARB, 3],
        [arb::GLX_CONTEXT_PROFILE_MASK_ARB, arb::GLX_CONTEXT_CORE_PROFILE_BIT_ARB],
        [0, 0],
    ];
    let Some(xlib) = system::xlib().filter(|_| !config.is_null()) else { return null_mut() };
    // SAFETY: the caller's promise.
    let context = unsafe {
        // Xlib's own handler would end the program with a code where a message is due.
        (xlib.XSync)(display, 0);
        let handler = (xlib.XSetErrorHandler)(Some(ignore));
        let context = system::glXCreateContextAttribsARB(
            display,
            config,
            null_mut(),
            1,
            CORE.as_ptr().cast(),
        );
        (xlib.XSync)(display, 0);
        (xlib.XSetErrorHandler)(handler);
        context
    };
    if context.is_null() {
        return refuse(
            "the driver offers no OpenGL 3.3 core context; `rasterlab doctor` says what it has",
        );
    }
    // SAFETY: the caller's promise.
    register(context, format_of(|name| unsafe { attribute(display, config, name) }), shared);
    context
}

/// Without an id or a size yet.
fn format_of(attribute: impl Fn(c_int) -> u32) -> Surface {
    use glx::*;
    let bits = [
        GLX_RED_SIZE,
        GLX_GREEN_SIZE,
        GLX_BLUE_SIZE,
        GLX_ALPHA_SIZE,
        GLX_DEPTH_SIZE,
        GLX_STENCIL_SIZE,
    ];
    Surface {
        id: 0,
        size: Size::new(1, 1),
        read_size: Size::new(1, 1),
        bits: bits.map(&attribute),
        samples: attribute(GLX_SAMPLES),
        double_buffered: attribute(GLX_DOUBLEBUFFER) != 0,
        stereo: attribute(GLX_STEREO) != 0,
        accumulates: attribute(GLX_ACCUM_RED_SIZE) != 0,
    }
}

/// # Safety
///
/// `config` must be a configuration of the open `display`.
unsafe fn attribute(display: *mut Display, config: Handle, name: c_int) -> u32 {
    let mut value = 0;
    // SAFETY: the caller's promise.
    unsafe { system::glXGetFBConfigAttrib(display, config, name, &mut value) };
    value as u32
}

/// # Safety
///
/// `display` must be open.
unsafe fn config_of(display: *mut Display, visual: &XVisualInfo) -> Option<Handle> {
    let mut count = 0;
    // SAFETY: the caller's promise; and the list has `count` entries, which outlive it.
    unsafe {
        let all = system::glXGetFBConfigs(display, visual.screen, &mut count);
        let mut configs = (0..count as usize).filter(|_| !all.is_null()).map(|n| *all.add(n));
        let found = configs
            .find(|&own| attribute(display, own, glx::GLX_VISUAL_ID) == visual.visualid as u32);
        (system::xlib()?.XFree)(all.cast());
        found
    }
}

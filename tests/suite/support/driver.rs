//! A second way to the driver, past the wrappers, to check what they did.

#![allow(unsafe_code)]

use std::ffi::{CStr, CString, c_char, c_void};
use std::mem::transmute;
use std::sync::Once;

use glow::HasContext;
use rasterlab::gl::Context;

pub fn make_strict() {
    static DONE: Once = Once::new();
    DONE.call_once(|| {
        for (name, value) in super::STRICT {
            // SAFETY: only the driver reads the environment from C, and it is loaded after this.
            unsafe { std::env::set_var(name, value) }
        }
    });
}

fn address_of(function: &CStr) -> *const c_void {
    type GetProcAddress = unsafe extern "C" fn(*const c_char) -> *const c_void;
    // SAFETY: the library is loaded already, since it made the context; and that is its signature.
    unsafe {
        let egl = libloading::Library::new("libEGL.so.1").unwrap();
        egl.get::<GetProcAddress>(b"eglGetProcAddress").unwrap()(function.as_ptr())
    }
}

/// The raw functions of the context that `_current` keeps current.
pub fn raw(_current: &Context) -> glow::Context {
    // SAFETY: a context is current.
    unsafe { glow::Context::from_loader_function_cstr(address_of) }
}

pub fn integer(gl: &Context, name: u32) -> i32 {
    // SAFETY: the tests ask only for single values.
    unsafe { raw(gl).get_parameter_i32(name) }
}

/// Changes state without the wrappers' knowledge.
pub fn mask_color(gl: &Context) {
    // SAFETY: takes only plain values.
    unsafe { raw(gl).color_mask(false, false, false, false) }
}

/// The objects that exist, as the driver's own `glIs…` calls tell. Drivers count names up from 1,
/// so this sees them all unless a test has made a quarter of a million of one kind.
pub fn live_objects(_current: &Context) -> Vec<(&'static str, u32)> {
    let kinds = [
        "Buffer",
        "Framebuffer",
        "Program",
        "Query",
        "Renderbuffer",
        "Shader",
        "Texture",
        "VertexArray",
    ];
    let of_kind = |kind: &'static str| {
        let function = address_of(&CString::new(format!("glIs{kind}")).unwrap());
        // SAFETY: every `glIs…` has this signature and takes any name, and a context is current.
        let exists = move |&name: &u32| unsafe { transmute::<*const c_void, extern "C" fn(u32) -> u8>(function)(name) } != 0;
        (1..250_000).filter(exists).map(move |name| (kind, name))
    };
    kinds.into_iter().flat_map(of_kind).collect()
}

//! How a program finds functions and extensions while it runs.

use std::collections::BTreeSet;
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ptr::null;
use std::sync::{Mutex, PoisonError};

use super::system::{self, Display};
use crate::exports;

/// These would reach the driver's context behind the layer's back, or ask for another kind.
const HIDDEN: [&str; 4] = ["texture_from_pixmap", "_es_profile", "_es2_profile", "import_context"];

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXGetProcAddress(name: *const c_char) -> *const c_void {
    if name.is_null() {
        return null();
    }
    // SAFETY: GLX specifies a C string.
    let name = unsafe { CStr::from_ptr(name) };
    let text = name.to_string_lossy();
    let of_system = || if text.starts_with("glX") { system::address_of(name) } else { null() };
    exports::address_of(&text).unwrap_or_else(of_system)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXGetProcAddressARB(name: *const c_char) -> *const c_void {
    // SAFETY: it is the same function.
    unsafe { glXGetProcAddress(name) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXQueryExtensionsString(
    display: *mut Display,
    screen: c_int,
) -> *const c_char {
    /// A program may keep the pointer for good.
    static GIVEN: Mutex<BTreeSet<CString>> = Mutex::new(BTreeSet::new());
    // SAFETY: the arguments are the program's, and the result is null or a C string.
    let all = unsafe {
        system::glXQueryExtensionsString(display, screen).as_ref().map(|all| CStr::from_ptr(all))
    };
    let Some(all) = all.map(CStr::to_string_lossy) else { return null() };
    let shown =
        all.split_inclusive(' ').filter(|name| !HIDDEN.iter().any(|part| name.contains(part)));
    let text = CString::new(shown.collect::<String>()).unwrap_or_default();
    let mut given = GIVEN.lock().unwrap_or_else(PoisonError::into_inner);
    given.insert(text.clone());
    given.get(&text).map_or(null(), |kept| kept.as_ptr())
}

/// Whether this thread has a context that did not come through the layer.
pub fn has_foreign_context() -> bool {
    // SAFETY: the library is not loaded by this, and the function takes nothing.
    unsafe {
        let egl = libc::dlopen(c"libEGL.so.1".as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD);
        let found = (!egl.is_null()).then(|| libc::dlsym(egl, c"eglGetCurrentContext".as_ptr()));
        let current = found.and_then(|at| {
            std::mem::transmute::<*mut c_void, Option<extern "C" fn() -> usize>>(at)
        });
        current.is_some_and(|current| current() != 0)
    }
}

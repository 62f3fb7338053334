//! The system's own GLX and Xlib.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::os::unix::ffi::OsStringExt;
use std::sync::OnceLock;

use x11_dl::xlib::Xlib;
pub use x11_dl::xlib::{Display, XID};

use crate::messages::say_once;

/// A `GLXContext` or a `GLXFBConfig`.
pub type Handle = *mut c_void;

type GetProcAddress = unsafe extern "C" fn(*const c_char) -> *const c_void;

/// The address of one of the system's GLX or OpenGL functions, or null.
pub fn address_of(name: &CStr) -> *const c_void {
    static FIND: OnceLock<Option<GetProcAddress>> = OnceLock::new();
    // SAFETY: it takes any name.
    FIND.get_or_init(load).map_or(std::ptr::null(), |find| unsafe { find(name.as_ptr()) })
}

/// # Safety
///
/// `F` must be a pointer to a function with the signature of the one called `name`.
pub unsafe fn function<F>(name: &CStr) -> Option<F> {
    let address = address_of(name);
    // SAFETY: the caller's promise.
    (!address.is_null()).then(|| unsafe { std::mem::transmute_copy(&address) })
}

fn load() -> Option<GetProcAddress> {
    // By name, the linker would find this very library, so the command has looked up the path.
    let path = std::env::var_os("RASTERLAB_RETRO_SYSTEM_GLX")
        .and_then(|path| CString::new(path.into_vec()).ok());
    let Some(path) = path else {
        say_once("this library works only for a program started by `rasterlab retro -- PROGRAM`");
        return None;
    };
    // SAFETY: both libraries are made to be loaded, and that is the function's signature.
    unsafe {
        // Claims the name before the system's library does, and keeps this one loaded for good.
        libc::dlopen(c"libGLX.so.0".as_ptr(), libc::RTLD_LAZY | libc::RTLD_NODELETE);
        let library = libc::dlopen(path.as_ptr(), libc::RTLD_LAZY | libc::RTLD_LOCAL);
        if library.is_null() {
            say_once(&format!("cannot load the system's OpenGL from {}", path.to_string_lossy()));
            return None;
        }
        std::mem::transmute::<*mut c_void, Option<GetProcAddress>>(libc::dlsym(
            library,
            c"glXGetProcAddressARB".as_ptr(),
        ))
    }
}

pub fn xlib() -> Option<&'static Xlib> {
    static XLIB: OnceLock<Option<Xlib>> = OnceLock::new();
    let open =
        || Xlib::open().inspect_err(|error| say_once(&format!("cannot load Xlib: {error}"))).ok();
    XLIB.get_or_init(open).as_ref()
}

/// Declares functions that call the system's of the same name, or give 0 if it has none.
macro_rules! system_functions {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        /// # Safety
        ///
        /// As GLX specifies.
        pub unsafe fn $name($($argument: $type),*) -> $result {
            let name = CStr::from_bytes_until_nul(concat!(stringify!($name), "\0").as_bytes());
            // SAFETY: the signature is GLX's; the rest is the caller's promise.
            unsafe {
                let found = function::<unsafe extern "C" fn($($type),*) -> $result>(name.unwrap_or_default());
                found.map_or(Default::default(), |function| function($($argument),*))
            }
        }
    )*};
}

system_functions! {
    fn glXGetFBConfigs(display: *mut Display, screen: c_int, count: *mut c_int) -> *mut Handle;
    fn glXGetFBConfigAttrib(display: *mut Display, config: Handle, name: c_int, value: *mut c_int) -> c_int;
    fn glXCreateContextAttribsARB(display: *mut Display, config: Handle, shared: Handle, direct: c_int, attributes: *const c_int) -> Handle;
    fn glXDestroyContext(display: *mut Display, context: Handle) -> ();
    fn glXMakeContextCurrent(display: *mut Display, draw: XID, read: XID, context: Handle) -> c_int;
    fn glXGetCurrentContext() -> Handle;
    fn glXQueryDrawable(display: *mut Display, drawable: XID, name: c_int, value: *mut u32) -> ();
    fn glXQueryExtensionsString(display: *mut Display, screen: c_int) -> *const c_char;
    fn glXSwapBuffers(display: *mut Display, drawable: XID) -> ();
    fn glXCopySubBufferMESA(display: *mut Display, drawable: XID, x: c_int, y: c_int, width: c_int, height: c_int) -> ();
    fn glXWaitGL() -> ();
}

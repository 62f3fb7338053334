//! Functions of OpenGL 3.3 that glow lacks.

use std::ffi::{CStr, c_char, c_void};

type GetVarying =
    unsafe extern "system" fn(u32, u32, i32, *mut i32, *mut i32, *mut u32, *mut c_char);

#[derive(Clone, Copy)]
pub(super) struct MoreFunctions {
    pub logic_op: Option<unsafe extern "system" fn(u32)>,
    pub sample_coverage: Option<unsafe extern "system" fn(f32, u8)>,
    pub get_program_iv: Option<unsafe extern "system" fn(u32, u32, *mut i32)>,
    /// glow has this one, but its version panics.
    pub get_transform_feedback_varying: Option<GetVarying>,
}

impl MoreFunctions {
    /// # Safety
    ///
    /// `address_of` must give null or the OpenGL function of that name.
    pub unsafe fn load(address_of: impl Fn(&CStr) -> *const c_void) -> Self {
        // SAFETY: these are the signatures that the specification gives, and null is `None`.
        unsafe {
            Self {
                logic_op: function(address_of(c"glLogicOp")),
                sample_coverage: function(address_of(c"glSampleCoverage")),
                get_program_iv: function(address_of(c"glGetProgramiv")),
                get_transform_feedback_varying: function(address_of(
                    c"glGetTransformFeedbackVarying",
                )),
            }
        }
    }
}

/// # Safety
///
/// `F` must be a pointer to a function with the signature of the one at `address`.
unsafe fn function<F>(address: *const c_void) -> Option<F> {
    // SAFETY: the caller's promise.
    (!address.is_null()).then(|| unsafe { std::mem::transmute_copy(&address) })
}

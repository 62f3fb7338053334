//! The exported functions, which build/ writes, and a table of them by name.

#![allow(non_snake_case, unused_variables, reason = "the names are the registry's")]
#![allow(clippy::all, clippy::undocumented_unsafe_blocks, reason = "generated")]

use std::ffi::{CStr, c_void};

use rasterlab::retro::{CallKind, names};

use crate::gl::convert::{Number, Returned, enumerant};
use crate::gl::pointers::{In, Out};
use crate::glx::*;
use crate::layer::enter;
use crate::messages::unsupported;

type GLenum = u32;
type GLbitfield = u32;
type GLboolean = u8;
type GLbyte = i8;
type GLubyte = u8;
type GLshort = i16;
type GLushort = u16;
type GLint = i32;
type GLuint = u32;
type GLsizei = i32;
type GLintptr = isize;
type GLsizeiptr = isize;
type GLfloat = f32;
type GLclampf = f32;
type GLdouble = f64;

pub struct Address(*const c_void);

// SAFETY: it is a function's, and is only copied.
unsafe impl Sync for Address {}

include!(concat!(env!("OUT_DIR"), "/exports.rs"));

pub fn address_of(name: &str) -> Option<*const c_void> {
    ALL.binary_search_by_key(&name, |(own, _)| own).ok().map(|place| ALL[place].1.0)
}

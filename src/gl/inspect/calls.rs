//! Writes a call as C would.

use std::ffi::c_void;

use super::core::{self, Gl};
use super::{listed, logged, short, uniforms};

#[derive(Clone, Copy)]
pub(super) enum Argument {
    Enum(u32),
    Bits(u32),
    Bool(bool),
    Whole(i64),
    Float(f32),
    Address(*const c_void),
}

/// With their parameters' names.
pub(super) type Arguments<'a> = &'a [(&'static str, Argument)];

const BUFFERS: [(u32, &str); 3] = [
    (core::COLOR_BUFFER_BIT, "color"),
    (core::DEPTH_BUFFER_BIT, "depth"),
    (core::STENCIL_BUFFER_BIT, "stencil"),
];
const PRIMITIVES: [&str; 7] =
    ["POINTS", "LINES", "LINE_LOOP", "LINE_STRIP", "TRIANGLES", "TRIANGLE_STRIP", "TRIANGLE_FAN"];

/// The argument of this name, as a number. An address is an offset into a buffer.
pub(super) fn number(arguments: Arguments, name: &str) -> Option<usize> {
    match arguments.iter().find(|(own, _)| *own == name)?.1 {
        Argument::Enum(value) | Argument::Bits(value) => Some(value as usize),
        Argument::Whole(value) => value.try_into().ok(),
        Argument::Address(address) => Some(address.addr()),
        Argument::Bool(_) | Argument::Float(_) => None,
    }
}

pub(super) fn enum_name(value: u32) -> String {
    match (value, logged::ENUMS.binary_search_by_key(&value, |&(own, _)| own)) {
        (0, _) => "GL_ZERO".into(),
        (1, _) => "GL_ONE".into(),
        (0x200.., Ok(place)) => format!("GL_{}", logged::ENUMS[place].1),
        _ => value.to_string(),
    }
}

/// A step in a few words. `shader` is the file of its last stage.
pub(super) fn summary(name: &str, arguments: Arguments, shader: Option<&str>) -> String {
    if let Some(mask) = number(arguments, "mask") {
        return format!("{name}: {}", buffers_in(mask as u32).collect::<Vec<_>>().join(", "));
    }
    let count = number(arguments, "count").unwrap_or(0);
    let times =
        number(arguments, "instancecount").map(|times| format!(" × {times}")).unwrap_or_default();
    let file = shader.and_then(|path| path.rsplit(['/', '\\']).next()).unwrap_or_default();
    format!("{}: {count}{times}, {file}", name.trim_end_matches("Instanced"))
}

fn buffers_in(mask: u32) -> impl Iterator<Item = &'static str> {
    BUFFERS.into_iter().filter(move |(bit, _)| mask & bit != 0).map(|(_, name)| name)
}

/// # Safety
///
/// The `arguments` must be valid for the function `name`.
pub(super) unsafe fn as_c(real: &Gl, name: &str, arguments: Arguments) -> String {
    let text = |&(parameter, argument): &(&str, Argument)| match (parameter, argument) {
        ("location", Argument::Whole(location)) => {
            let all = uniforms::of(real, real.integer(core::CURRENT_PROGRAM));
            let found = all.into_iter().find(|uniform| i64::from(uniform.location) == location);
            found.map_or(location.to_string(), |uniform| uniform.name)
        }
        ("value", Argument::Address(floats))
            if name.starts_with("glUniform") && name.ends_with("fv") =>
        {
            let side =
                name.bytes().find(u8::is_ascii_digit).map_or(1, |digit| usize::from(digit - b'0'));
            let each = if name.contains("Matrix") { side * side } else { side };
            let count = each * number(arguments, "count").unwrap_or(0);
            // SAFETY: the driver is about to read as many, and we send only square matrices.
            let values = (0..count).map(|index| unsafe { floats.cast::<f32>().add(index).read() });
            format!("{{{}}}", listed(values))
        }
        ("mode", Argument::Enum(mode @ 0..7)) => format!("GL_{}", PRIMITIVES[mode as usize]),
        ("buf" | "src", Argument::Enum(0)) => "GL_NONE".into(),
        ("param", Argument::Enum(small @ 0..2)) => small.to_string(),
        ("mask", Argument::Bits(mask)) => {
            let names =
                buffers_in(mask).map(|name| format!("GL_{}_BUFFER_BIT", name.to_uppercase()));
            names.collect::<Vec<_>>().join(" | ")
        }
        ("indices" | "pointer", Argument::Address(offset)) => offset.addr().to_string(),
        (_, Argument::Address(address)) => if address.is_null() { "NULL" } else { "..." }.into(),
        (_, Argument::Enum(value)) => enum_name(value),
        (_, Argument::Bits(bits)) => format!("{bits:#x}"),
        (_, Argument::Bool(on)) => if on { "GL_TRUE" } else { "GL_FALSE" }.into(),
        (_, Argument::Whole(whole)) => whole.to_string(),
        (_, Argument::Float(float)) => short(float.into()),
    };
    format!("{name}({})\n", arguments.iter().map(text).collect::<Vec<_>>().join(", "))
}

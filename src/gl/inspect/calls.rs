//! Writes a call as C would.

use std::collections::HashMap;
use std::ffi::{CStr, c_char, c_void};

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
    Text(*const c_char),
}

/// With their parameters' names.
pub(super) type Arguments<'a> = &'a [(&'static str, Argument)];

const BUFFERS: [(u32, &str); 3] = [
    (core::COLOR_BUFFER_BIT, "color"),
    (core::DEPTH_BUFFER_BIT, "depth"),
    (core::STENCIL_BUFFER_BIT, "stencil"),
];
const PRIMITIVES: [(u32, &str); 11] = [
    (core::POINTS, "POINTS"),
    (core::LINES, "LINES"),
    (core::LINE_LOOP, "LINE_LOOP"),
    (core::LINE_STRIP, "LINE_STRIP"),
    (core::TRIANGLES, "TRIANGLES"),
    (core::TRIANGLE_STRIP, "TRIANGLE_STRIP"),
    (core::TRIANGLE_FAN, "TRIANGLE_FAN"),
    (core::LINES_ADJACENCY, "LINES_ADJACENCY"),
    (core::LINE_STRIP_ADJACENCY, "LINE_STRIP_ADJACENCY"),
    (core::TRIANGLES_ADJACENCY, "TRIANGLES_ADJACENCY"),
    (core::TRIANGLE_STRIP_ADJACENCY, "TRIANGLE_STRIP_ADJACENCY"),
];
const MAP_ACCESS: [(u32, &str); 4] = [
    (core::MAP_READ_BIT, "GL_MAP_READ_BIT"),
    (core::MAP_WRITE_BIT, "GL_MAP_WRITE_BIT"),
    (core::MAP_INVALIDATE_RANGE_BIT, "GL_MAP_INVALIDATE_RANGE_BIT"),
    (core::MAP_INVALIDATE_BUFFER_BIT, "GL_MAP_INVALIDATE_BUFFER_BIT"),
];
/// A log ends after this many calls, which take about 10 MB.
const MOST_CALLS: usize = 200_000;

/// The argument of this name, as a number. An address is an offset into a buffer.
pub(super) fn number(arguments: Arguments, name: &str) -> Option<usize> {
    match arguments.iter().find(|(own, _)| *own == name)?.1 {
        Argument::Enum(value) | Argument::Bits(value) => Some(value as usize),
        Argument::Whole(value) => value.try_into().ok(),
        Argument::Address(address) => Some(address.addr()),
        Argument::Bool(_) | Argument::Float(_) | Argument::Text(_) => None,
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

/// Calls as text, one to a line.
#[derive(Default)]
pub(super) struct CallWriter {
    text: String,
    count: usize,
    /// By program and location.
    uniform_names: HashMap<u32, HashMap<i64, String>>,
}

impl CallWriter {
    /// Adds a call that the driver has just finished.
    ///
    /// # Safety
    ///
    /// The `arguments` must be valid for the function `name`.
    pub unsafe fn add(
        &mut self,
        real: &Gl,
        name: &str,
        arguments: Arguments,
        result: Option<Argument>,
    ) {
        if name == "glLinkProgram" {
            self.uniform_names.clear();
        }
        if is_own_check(name, arguments) {
            return;
        }
        self.count += 1;
        if self.count > MOST_CALLS {
            return;
        }
        let texts = arguments.iter().map(|&(parameter, argument)| match (parameter, argument) {
            ("location", Argument::Whole(location)) => self.uniform_name(real, location),
            (_, Argument::Address(start)) if !start.is_null() => {
                // SAFETY: the caller's promise.
                let array = unsafe { array_at(start, name, parameter, arguments) };
                array.map_or_else(|| plain(parameter, argument), |items| format!("{{{items}}}"))
            }
            (_, Argument::Text(start)) if !start.is_null() => {
                // SAFETY: OpenGL 3.3's single strings all end with a zero.
                format!("{:?}", unsafe { CStr::from_ptr(start) })
            }
            _ => plain(parameter, argument),
        });
        let texts = texts.collect::<Vec<_>>().join(", ");
        let result = result.map(|result| format!("  // returns {}", plain("", result)));
        self.text += &format!("{name}({texts}){}\n", result.unwrap_or_default());
    }

    /// Starts a paragraph, with `comment` as its first line if there is one.
    pub fn start_paragraph(&mut self, comment: Option<&str>) {
        if self.count >= MOST_CALLS {
            return;
        }
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text += "\n";
        }
        if let Some(comment) = comment {
            self.text += &format!("// {}\n", comment.replace(char::is_control, " "));
        }
    }

    pub fn finish(mut self) -> String {
        if self.count > MOST_CALLS {
            self.text += &format!("// and {} more calls\n", self.count - MOST_CALLS);
        }
        if self.text.ends_with("\n\n") {
            self.text.pop();
        }
        self.text
    }

    fn uniform_name(&mut self, real: &Gl, location: i64) -> String {
        let program = real.integer(core::CURRENT_PROGRAM);
        let names = self.uniform_names.entry(program).or_insert_with(|| {
            let all = if program == 0 { Vec::new() } else { uniforms::of(real, program) };
            all.into_iter().map(|uniform| (uniform.location.into(), uniform.name)).collect()
        });
        names.get(&location).cloned().unwrap_or_else(|| location.to_string())
    }
}

/// Whether the call is a query that the wrappers make only to check their user. These would bury
/// the calls that a program in C makes.
fn is_own_check(name: &str, arguments: Arguments) -> bool {
    const USUAL: [&str; 4] = ["Location", "BlockIndex", "BufferSubData", "QueryObject"];
    let asks_for = |what| number(arguments, "pname") == Some(what as usize);
    name.starts_with("glGet")
        && !USUAL.iter().any(|part| name.contains(part))
        && !asks_for(core::COMPILE_STATUS)
        && !asks_for(core::LINK_STATUS)
}

/// The items of an array of uniform values, of object names or of draw buffers.
///
/// # Safety
///
/// `start` must be the argument `parameter` of a valid call of the function `name`.
unsafe fn array_at(
    start: *const c_void,
    name: &str,
    parameter: &str,
    arguments: Arguments,
) -> Option<String> {
    let is_uniform = name.starts_with("glUniform") && parameter == "value";
    let count = if is_uniform {
        // As in `glUniform3fv`, `glUniformMatrix4fv` and `glUniformMatrix2x3fv`.
        let sides = name.chars().filter_map(|letter| Some(letter.to_digit(10)? as usize));
        let is_square = name.contains("Matrix") && sides.clone().count() == 1;
        sides.product::<usize>().pow(1 + u32::from(is_square)) * number(arguments, "count")?
    } else {
        number(arguments, "n")?
    };
    // SAFETY: the driver has just read or written as many items, each of 4 bytes.
    let words = (0..count).map(|index| unsafe { start.cast::<u32>().add(index).read_unaligned() });
    Some(match name {
        "glDrawBuffers" => {
            Vec::from_iter(words.map(|word| plain("buf", Argument::Enum(word)))).join(", ")
        }
        _ if is_uniform && name.ends_with("fv") => listed(words.map(f32::from_bits)),
        _ if is_uniform && !name.ends_with("uiv") => listed(words.map(u32::cast_signed)),
        _ => listed(words),
    })
}

/// An argument, without following a pointer.
fn plain(parameter: &str, argument: Argument) -> String {
    match (parameter, argument) {
        ("mode" | "primitiveMode", Argument::Enum(mode))
            if let Some((_, name)) = PRIMITIVES.iter().find(|(known, _)| *known == mode) =>
        {
            format!("GL_{name}")
        }
        ("buf" | "src", Argument::Enum(0)) => "GL_NONE".into(),
        ("param", Argument::Enum(small @ 0..2)) => small.to_string(),
        ("mask", Argument::Bits(mask)) => {
            let names =
                buffers_in(mask).map(|name| format!("GL_{}_BUFFER_BIT", name.to_uppercase()));
            names.collect::<Vec<_>>().join(" | ")
        }
        ("access", Argument::Bits(bits @ 1..0x10)) => {
            let set = MAP_ACCESS.into_iter().filter(|(bit, _)| bits & bit != 0);
            Vec::from_iter(set.map(|(_, name)| name)).join(" | ")
        }
        ("indices" | "pointer", Argument::Address(offset)) => offset.addr().to_string(),
        (_, Argument::Address(address)) => if address.is_null() { "NULL" } else { "..." }.into(),
        (_, Argument::Text(text)) => plain("", Argument::Address(text.cast())),
        (_, Argument::Enum(value)) => enum_name(value),
        (_, Argument::Bits(bits)) => format!("{bits:#x}"),
        (_, Argument::Bool(on)) => if on { "GL_TRUE" } else { "GL_FALSE" }.into(),
        (_, Argument::Whole(whole)) => whole.to_string(),
        (_, Argument::Float(float)) => short(float.into()),
    }
}

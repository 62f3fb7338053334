//! OpenGL programs as text.
//!
//! Calls are parted by `;` or line ends, and may be written as in C or bare: `Begin QUADS`.
//!
//! | argument | is |
//! |---|---|
//! | `{1 2 3}` | an array of the parameter's type; for a `void *`, bytes, or as in `f{…}`, `us{…}` |
//! | `noise:N` | N bytes that look random |
//! | `out:N` | room for N values, which are compared; for a `void *`, bytes, or as in `fout:N` |
//!
//! `Poke {…}` overwrites the last data that OpenGL was given or has mapped. `glGetError` follows
//! each line that does not end between a `Begin` and an `End`.

use std::fmt::Write;

use super::registry::{OPENGL, integer};

/// The type of an array's values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Element {
    pub bytes: usize,
    pub is_float: bool,
    pub is_signed: bool,
}

/// A call's result or one of its output arrays, with the text of the call.
pub struct Expected {
    pub call: String,
    /// `None` for a result.
    pub array: Option<(Element, usize)>,
}

#[derive(Default)]
pub struct Compiled {
    /// For the player.
    pub input: String,
    /// In the order in which the player writes them.
    pub results: Vec<Expected>,
    pub arrays: Vec<Expected>,
}

pub fn compile(script: &str) -> Compiled {
    let (mut compiled, mut is_inside) = (Compiled::default(), false);
    for line in script.lines().map(str::trim).filter(|line| !line.is_empty()) {
        for call in line.split(';').map(str::trim).filter(|call| !call.is_empty()) {
            let name = compiled.add(call, call);
            is_inside = name == "Begin" || is_inside && name != "End";
        }
        if !is_inside {
            compiled.add("GetError", &format!("the error after {line}"));
        }
    }
    compiled.input += "e\n";
    compiled
}

impl Compiled {
    /// Returns the function's name.
    fn add(&mut self, call: &str, label: &str) -> String {
        let plain = call.replace(['(', ')', ','], " ").replace(" | ", "|").replace("GL_", "");
        let (name, mut rest) = plain.split_once(' ').unwrap_or((&plain, ""));
        let name = name.strip_prefix("gl").unwrap_or(name);
        let mut arguments = Vec::new();
        while !rest.trim().is_empty() {
            let word = rest.split_whitespace().next().unwrap();
            let length = if word.contains('{') {
                rest.trim_start().find('}').unwrap() + 1
            } else {
                word.len()
            };
            let argument;
            (argument, rest) = rest.trim_start().split_at(length);
            arguments.push(argument);
        }
        if name == "Poke" {
            let _ = writeln!(self.input, "p {}", array(arguments[0], "*const void"));
            return name.into();
        }
        let number = OPENGL.functions.iter().position(|own| own.name == name);
        let number = number.unwrap_or_else(|| panic!("no such function: {call}"));
        let parameters = &OPENGL.functions[number].parameters;
        assert_eq!(arguments.len(), parameters.len(), "the number of arguments of {call}");
        let _ = write!(self.input, "c {number} {}", arguments.len());
        for (argument, c_type) in arguments.into_iter().zip(parameters) {
            let text = self.argument(argument, c_type, label);
            let _ = write!(self.input, " {text}");
        }
        self.input.push('\n');
        if OPENGL.functions[number].result != "()" {
            self.results.push(Expected { call: label.into(), array: None });
        }
        name.into()
    }

    fn argument(&mut self, text: &str, c_type: &str, label: &str) -> String {
        if let Some((prefix, count)) = text.split_once("out:") {
            let (element, count) = (element(prefix, c_type), count.parse().unwrap());
            self.arrays.push(Expected { call: label.into(), array: Some((element, count)) });
            format!("o {}", count * element.bytes)
        } else if let Some(count) = text.strip_prefix("noise:") {
            let count: u32 = count.parse().unwrap();
            let byte = |n: u32| ((n * n + 7 * n + count).wrapping_mul(0x9E37_79B1) >> 24) as u8;
            listed((0..count).map(byte).collect(), "b ")
        } else if text.contains('{') {
            format!("b {}", array(text, c_type))
        } else {
            format!("n {}", value(text))
        }
    }
}

fn listed(bytes: Vec<u8>, lead: &str) -> String {
    bytes.iter().fold(format!("{lead}{}", bytes.len()), |text, byte| text + " " + &byte.to_string())
}

fn array(text: &str, c_type: &str) -> String {
    let (prefix, values) = text.trim_end_matches('}').split_once('{').unwrap();
    let element = element(prefix, c_type);
    let bytes = |number: f64| match (element.is_float, element.bytes) {
        (true, 4) => (number as f32).to_le_bytes().to_vec(),
        (true, _) => number.to_le_bytes().to_vec(),
        (false, bytes) => (number as i64).to_le_bytes()[..bytes].to_vec(),
    };
    listed(values.split_whitespace().map(value).flat_map(bytes).collect(), "")
}

fn element(prefix: &str, c_type: &str) -> Element {
    let of_type = c_type.rsplit(' ').next().unwrap().trim_start_matches("GL");
    let name = if prefix.is_empty() { of_type } else { prefix };
    let (bytes, is_float) = match name.trim_start_matches('u').as_bytes()[0] {
        b'd' => (8, true),
        b'f' | b'c' => (4, true),
        b's' if name != "sizei" => (2, false),
        b'b' | b'v' => (1, false),
        _ => (4, false),
    };
    Element { bytes, is_float, is_signed: !name.starts_with(['u', 'v']) && name != "boolean" }
}

fn value(text: &str) -> f64 {
    let part = |name: &str| {
        OPENGL
            .constants
            .get(name)
            .copied()
            .or(integer(name))
            .unwrap_or_else(|| panic!("what is {name}?"))
    };
    text.parse()
        .unwrap_or_else(|_| text.split('|').map(part).fold(0, |bits, bit| bits | bit).into())
}

//! A program's uniforms, with the values that the driver holds.

use std::ffi::CString;

use super::core::*;
use super::{asked, listed, table};

pub(super) struct Uniform {
    pub name: String,
    pub location: i32,
    pub gl_type: u32,
    pub values: Vec<f64>,
}

/// How GLSL writes a type, and its rows and columns.
pub(super) fn shape_of(gl_type: u32) -> (&'static str, usize, usize) {
    match gl_type {
        BOOL => ("bool", 1, 1),
        INT => ("int", 1, 1),
        UNSIGNED_INT => ("uint", 1, 1),
        FLOAT => ("float", 1, 1),
        FLOAT_VEC2 => ("vec2", 2, 1),
        FLOAT_VEC3 => ("vec3", 3, 1),
        FLOAT_VEC4 => ("vec4", 4, 1),
        FLOAT_MAT2 => ("mat2", 2, 2),
        FLOAT_MAT3 => ("mat3", 3, 3),
        FLOAT_MAT4 => ("mat4", 4, 4),
        SAMPLER_1D | SAMPLER_1D_SHADOW => ("sampler1D", 1, 1),
        SAMPLER_2D | SAMPLER_2D_SHADOW => ("sampler2D", 1, 1),
        SAMPLER_3D => ("sampler3D", 1, 1),
        SAMPLER_CUBE => ("samplerCube", 1, 1),
        _ => ("other", 1, 1),
    }
}

/// `glGetActiveUniform` or `glGetActiveAttrib`.
type GetActive = unsafe fn(&Gl, u32, u32, i32, *mut i32, *mut i32, *mut u32, *mut std::ffi::c_char);

/// The name, type and array length of each of a program's variables, of which `counter` counts.
pub(super) fn active(
    real: &Gl,
    program: u32,
    counter: u32,
    get: GetActive,
) -> Vec<(String, u32, i32)> {
    let variable = |index| {
        let (mut name, mut length, mut count, mut gl_type) = ([0u8; 256], 0, 0, 0);
        // SAFETY: the driver writes at most 256 bytes of the name.
        unsafe {
            get(
                real,
                program,
                index,
                256,
                &mut length,
                &mut count,
                &mut gl_type,
                name.as_mut_ptr().cast(),
            )
        };
        (String::from_utf8_lossy(&name[..length as usize]).into_owned(), gl_type, count)
    };
    // SAFETY: a count is one value.
    let count = asked(|count| unsafe { real.GetProgramiv(program, counter, count) });
    (0..count).map(variable).filter(|(name, ..)| !name.starts_with("gl_")).collect()
}

/// By name, with each element of an array on its own.
pub(super) fn of(real: &Gl, program: u32) -> Vec<Uniform> {
    let mut variables = active(real, program, ACTIVE_UNIFORMS, Gl::GetActiveUniform);
    variables.sort();
    let elements = variables.into_iter().flat_map(|(name, gl_type, count)| {
        let element = move |index| match name.strip_suffix("[0]") {
            Some(array) => (format!("{array}[{index}]"), gl_type),
            None => (name.clone(), gl_type),
        };
        (0..count).map(element)
    });
    let read = |(name, gl_type): (String, u32)| {
        let (c_name, (_, rows, columns)) = (CString::new(&*name).ok()?, shape_of(gl_type));
        let (mut floats, mut wholes) = ([0.0; 16], [0; 16]);
        // SAFETY: one element has at most 16 values.
        let (location, values) = unsafe {
            let location =
                Some(real.GetUniformLocation(program, c_name.as_ptr())).filter(|&own| own >= 0)?;
            real.GetUniformfv(program, location, floats.as_mut_ptr());
            real.GetUniformuiv(program, location, wholes.as_mut_ptr());
            (
                location,
                if gl_type == UNSIGNED_INT { wholes.map(f64::from) } else { floats.map(f64::from) },
            )
        };
        Some(Uniform { name, location, gl_type, values: values[..rows * columns].into() })
    };
    elements.filter_map(read).collect()
}

/// A matrix takes a line for each row, as on paper.
pub(super) fn describe(uniforms: &[Uniform]) -> String {
    let mut lines = Vec::new();
    for Uniform { name, gl_type, values, .. } in uniforms {
        let (glsl, rows, columns) = shape_of(*gl_type);
        let texts = match glsl {
            "bool" => vec![(values[0] != 0.0).to_string()],
            _ if glsl.starts_with("sampler") => vec![format!("unit {}", values[0])],
            _ if columns == 1 => vec![listed(values.iter().copied())],
            _ => Vec::from_iter((0..rows).map(|row| {
                values
                    .iter()
                    .skip(row)
                    .step_by(rows)
                    .map(|value| format!("{:8.3} ", value + 0.0))
                    .collect()
            })),
        };
        for (row, text) in texts.into_iter().enumerate() {
            lines.push(if row == 0 {
                vec![glsl.into(), name.clone(), text]
            } else {
                vec![String::new(), String::new(), text]
            });
        }
    }
    table(&lines)
}

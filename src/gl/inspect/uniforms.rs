//! A program's uniforms, with the values that the driver holds.

use std::ffi::CString;

use super::core::*;
use super::vertices::read_buffer;
use super::{asked, listed, table};
use crate::gl::glsl_type::{components, glsl_name};

pub(super) struct Uniform {
    pub name: String,
    pub location: i32,
    pub gl_type: u32,
    pub values: Vec<f64>,
}

/// The rows and columns of a type. A vector is one column.
pub(super) fn shape_of(gl_type: u32) -> (usize, usize) {
    let columns = match gl_type {
        glow::FLOAT_MAT2 | glow::FLOAT_MAT2x3 | glow::FLOAT_MAT2x4 => 2,
        glow::FLOAT_MAT3 | glow::FLOAT_MAT3x2 | glow::FLOAT_MAT3x4 => 3,
        glow::FLOAT_MAT4 | glow::FLOAT_MAT4x2 | glow::FLOAT_MAT4x3 => 4,
        _ => 1,
    };
    (components(gl_type).unwrap_or(1) / columns, columns)
}

/// The type of each component: `FLOAT`, `UNSIGNED_INT`, or `INT`, which also serves for booleans and
/// samplers.
fn component_type(gl_type: u32) -> u32 {
    match glsl_name(gl_type, 1).as_str() {
        name if name == "float" || name.starts_with("vec") || name.starts_with("mat") => FLOAT,
        name if name.starts_with('u') => UNSIGNED_INT,
        _ => INT,
    }
}

/// What 4 bytes mean as a `FLOAT`, an `UNSIGNED_INT` or an `INT`.
pub(super) fn number_from(bytes: [u8; 4], component_type: u32) -> f64 {
    match component_type {
        FLOAT => f32::from_ne_bytes(bytes).into(),
        UNSIGNED_INT => u32::from_ne_bytes(bytes).into(),
        _ => i32::from_ne_bytes(bytes).into(),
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

/// The name of each element of an array, or else the one name.
fn elements(name: &str, count: i32) -> Vec<String> {
    match name.strip_suffix("[0]") {
        Some(array) => (0..count).map(|index| format!("{array}[{index}]")).collect(),
        None => vec![name.into()],
    }
}

/// Those outside blocks, by name, with each element of an array on its own.
pub(super) fn of(real: &Gl, program: u32) -> Vec<Uniform> {
    let mut variables = active(real, program, ACTIVE_UNIFORMS, Gl::GetActiveUniform);
    variables.sort();
    let read = |name: String, gl_type: u32| {
        let (c_name, (rows, columns)) = (CString::new(&*name).ok()?, shape_of(gl_type));
        let (mut words, component_type) = ([0u32; 16], component_type(gl_type));
        // SAFETY: one element has at most 16 values.
        let location = unsafe {
            let location =
                Some(real.GetUniformLocation(program, c_name.as_ptr())).filter(|&own| own >= 0)?;
            match component_type {
                FLOAT => real.GetUniformfv(program, location, words.as_mut_ptr().cast()),
                INT => real.GetUniformiv(program, location, words.as_mut_ptr().cast()),
                _ => real.GetUniformuiv(program, location, words.as_mut_ptr()),
            }
            location
        };
        let values = words.map(|word| number_from(word.to_ne_bytes(), component_type));
        Some(Uniform { name, location, gl_type, values: values[..rows * columns].into() })
    };
    let all = variables.into_iter().flat_map(|(name, gl_type, count)| {
        elements(&name, count).into_iter().map(move |name| (name, gl_type))
    });
    all.filter_map(|(name, gl_type)| read(name, gl_type)).collect()
}

/// The members of its uniform blocks, as the shader finds them in the buffers. Missing padding shows
/// here as values in the wrong members.
pub(super) fn in_blocks(real: &Gl, program: u32) -> Vec<Uniform> {
    let mut members = Vec::new();
    for (name, gl_type, count) in active(real, program, ACTIVE_UNIFORMS, Gl::GetActiveUniform) {
        let Some(member) = BlockMember::find(real, program, &name) else { continue };
        let (rows, columns) = shape_of(gl_type);
        for (element, name) in elements(&name, count).into_iter().enumerate() {
            let start = member.offset + element * member.array_stride;
            let value = |index| {
                let (column, row) = (index / rows, index % rows);
                let (major, minor) =
                    if member.is_row_major { (row, column) } else { (column, row) };
                let offset = start + major * member.matrix_stride + minor * 4;
                let bytes = read_buffer(real, member.buffer, offset, 4);
                number_from(bytes.as_chunks().0[0], component_type(gl_type))
            };
            let values = (0..rows * columns).map(value).collect();
            members.push(((member.buffer, start), Uniform { name, location: -1, gl_type, values }));
        }
    }
    members.sort_by_key(|(place, _)| *place);
    members.into_iter().map(|(_, member)| member).collect()
}

/// Where a member of a uniform block is stored, in bytes.
struct BlockMember {
    buffer: u32,
    offset: usize,
    array_stride: usize,
    matrix_stride: usize,
    is_row_major: bool,
}

impl BlockMember {
    /// `None` for a uniform outside blocks, and in a block that no shader reads or that has no buffer.
    fn find(real: &Gl, program: u32, name: &str) -> Option<Self> {
        let (name, mut index) = (CString::new(name).ok()?, 0);
        // SAFETY: each query is about one uniform or one block, and has one value.
        unsafe {
            real.GetUniformIndices(program, 1, &name.as_ptr(), &mut index);
            let get = |what| asked(|to| real.GetActiveUniformsiv(program, 1, &index, what, to));
            let block = Some(get(UNIFORM_BLOCK_INDEX)).filter(|&block| block != INVALID_INDEX)?;
            let of_block =
                |what| asked(|to| real.GetActiveUniformBlockiv(program, block, what, to));
            let readers = [
                UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER,
                UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER,
                UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER,
            ];
            let point = of_block(UNIFORM_BLOCK_BINDING);
            let [buffer, start] = [UNIFORM_BUFFER_BINDING, UNIFORM_BUFFER_START]
                .map(|what| asked(|to| real.GetIntegeri_v(what, point, to)));
            (buffer != 0 && readers.map(of_block) != [0; 3]).then(|| Self {
                buffer,
                offset: (start + get(UNIFORM_OFFSET)) as usize,
                array_stride: get(UNIFORM_ARRAY_STRIDE) as usize,
                matrix_stride: get(UNIFORM_MATRIX_STRIDE) as usize,
                is_row_major: get(UNIFORM_IS_ROW_MAJOR) != 0,
            })
        }
    }
}

/// A matrix takes a line for each row, as on paper.
pub(super) fn describe(uniforms: &[Uniform]) -> String {
    let mut lines = Vec::new();
    for Uniform { name, gl_type, values, .. } in uniforms {
        let (glsl, (rows, columns)) = (glsl_name(*gl_type, 1), shape_of(*gl_type));
        let texts = match glsl.as_str() {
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
                vec![glsl.clone(), name.clone(), text]
            } else {
                vec![String::new(), String::new(), text]
            });
        }
    }
    table(&lines)
}

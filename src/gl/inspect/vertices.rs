//! A draw's vertices, read back from its buffers as the vertex shader gets them.

use std::ffi::CString;

use super::calls::{Arguments, enum_name, number};
use super::core::*;
use super::uniforms::{active, number_from, shape_of};
use super::{asked, listed, table};
use crate::gl::glsl_type::glsl_name;

const MOST_ROWS: usize = 1000;

/// An input that comes from a buffer.
struct Input {
    name: String,
    buffer: u32,
    components: usize,
    gl_type: u32,
    stride: usize,
    offset: usize,
    is_normalized: bool,
    is_per_instance: bool,
}

pub(super) fn describe(real: &Gl, program: u32, draw: Arguments) -> String {
    let (layout, inputs) = inputs_of(real, program);
    if layout.is_empty() {
        return "The vertex shader has no inputs; it works from gl_VertexID.\n".into();
    }
    let count = number(draw, "count").unwrap_or(0);
    let mut text = table(&layout);
    let (of_instances, of_vertices): (Vec<_>, Vec<_>) =
        inputs.iter().partition(|input| input.is_per_instance);
    text += &rows(real, "vertex", &of_vertices, &indices(real, draw, count.min(MOST_ROWS)), count);
    let instances = number(draw, "instancecount").unwrap_or(1);
    text += &rows(
        real,
        "instance",
        &of_instances,
        &Vec::from_iter(0..instances.min(MOST_ROWS)),
        instances,
    );
    text
}

/// A row of the layout for every input, and those that come from buffers.
fn inputs_of(real: &Gl, program: u32) -> (Vec<Vec<String>>, Vec<Input>) {
    let locate = |(name, gl_type, _): (String, u32, i32)| {
        let c_name = CString::new(&*name).ok()?;
        // SAFETY: the driver reads only the name.
        let location = unsafe { real.GetAttribLocation(program, c_name.as_ptr()) };
        let (first, (_, columns)) = (u32::try_from(location).ok()?, shape_of(gl_type));
        // Each column of a matrix is an attribute of its own.
        Some((0..columns as u32).map(move |column| {
            let name = if columns == 1 { name.clone() } else { format!("{name}[{column}]") };
            (first + column, name, glsl_name(gl_type, 1))
        }))
    };
    let variables = active(real, program, ACTIVE_ATTRIBUTES, Gl::GetActiveAttrib);
    let mut variables = Vec::from_iter(variables.into_iter().filter_map(locate).flatten());
    variables.sort();

    let (mut layout, mut inputs) = (Vec::new(), Vec::new());
    for (location, name, glsl) in variables {
        // SAFETY: each of these has one value.
        let get = |what| asked(|value| unsafe { real.GetVertexAttribiv(location, what, value) });
        let mut row = vec![format!("in {glsl} {name}"), format!("location {location}")];
        if get(VERTEX_ATTRIB_ARRAY_ENABLED) == 0 {
            row.push("no buffer, so always 0, 0, 0, 1".into());
        } else {
            let mut pointer = std::ptr::null_mut();
            // SAFETY: the driver writes one pointer.
            unsafe {
                real.GetVertexAttribPointerv(
                    location,
                    VERTEX_ATTRIB_ARRAY_POINTER,
                    &raw mut pointer,
                )
            };
            let (buffer, gl_type) =
                (get(VERTEX_ATTRIB_ARRAY_BUFFER_BINDING), get(VERTEX_ATTRIB_ARRAY_TYPE));
            let [components, stride] = [VERTEX_ATTRIB_ARRAY_SIZE, VERTEX_ATTRIB_ARRAY_STRIDE]
                .map(|what| get(what) as usize);
            let (offset, is_per_instance) = (pointer.addr(), get(VERTEX_ATTRIB_ARRAY_DIVISOR) != 0);
            let format = format!("{components} × {}", enum_name(gl_type));
            row.push(format!("buffer {buffer}: {format}, stride {stride}, offset {offset}"));
            inputs.push(Input {
                name,
                buffer,
                components,
                gl_type,
                stride,
                offset,
                is_normalized: get(VERTEX_ATTRIB_ARRAY_NORMALIZED) != 0,
                is_per_instance,
            });
        }
        layout.push(row);
    }
    (layout, inputs)
}

/// The first `count` vertices that the draw takes.
fn indices(real: &Gl, draw: Arguments, count: usize) -> Vec<usize> {
    let Some(offset) = number(draw, "indices") else {
        return (number(draw, "first").unwrap_or(0)..).take(count).collect();
    };
    let size = bytes_of(number(draw, "type").unwrap_or(0) as u32);
    let bytes = read_buffer(real, real.integer(ELEMENT_ARRAY_BUFFER_BINDING), offset, count * size);
    let index = |bytes: &[u8]| match *bytes {
        [a, b, c, d] => u32::from_ne_bytes([a, b, c, d]) as usize,
        [a, b] => u16::from_ne_bytes([a, b]).into(),
        _ => bytes[0].into(),
    };
    bytes.chunks(size).map(index).collect()
}

fn rows(real: &Gl, what: &str, inputs: &[&Input], picked: &[usize], all: usize) -> String {
    if inputs.is_empty() {
        return String::new();
    }
    let value = |input: &Input, index: usize| {
        let length = input.components * bytes_of(input.gl_type);
        let bytes = read_buffer(real, input.buffer, input.offset + index * input.stride, length);
        match input.gl_type {
            UNSIGNED_BYTE => {
                let scale = if input.is_normalized { 255.0 } else { 1.0 };
                listed(bytes.iter().map(|&byte| f32::from(byte) / scale))
            }
            gl_type => listed(bytes.as_chunks().0.iter().map(|&word| number_from(word, gl_type))),
        }
    };
    let names = inputs.iter().map(|input| input.name.clone());
    let mut lines = vec![[what.into()].into_iter().chain(names).collect()];
    for &index in picked {
        lines.push(
            [index.to_string()]
                .into_iter()
                .chain(inputs.iter().map(|input| value(input, index)))
                .collect(),
        );
    }
    let rest = Some(all - picked.len())
        .filter(|&rest| rest > 0)
        .map(|rest| format!("// and {rest} more\n"));
    format!("\n{}{}", table(&lines), rest.unwrap_or_default())
}

fn bytes_of(gl_type: u32) -> usize {
    match gl_type {
        UNSIGNED_BYTE => 1,
        UNSIGNED_SHORT => 2,
        _ => 4,
    }
}

pub(super) fn read_buffer(real: &Gl, buffer: u32, offset: usize, length: usize) -> Vec<u8> {
    let (mut bytes, old_buffer) = (vec![0; length], real.integer(COPY_READ_BUFFER));
    // SAFETY: the driver writes `length` bytes, or none if the buffer is too short.
    unsafe {
        real.BindBuffer(COPY_READ_BUFFER, buffer);
        real.GetBufferSubData(
            COPY_READ_BUFFER,
            offset as isize,
            length as isize,
            bytes.as_mut_ptr().cast(),
        );
        real.BindBuffer(COPY_READ_BUFFER, old_buffer);
    }
    bytes
}

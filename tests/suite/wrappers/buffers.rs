//! Vertex and index buffers whose contents and lengths change.

use std::panic::{AssertUnwindSafe, catch_unwind};

use glow::HasContext;

use super::*;

/// The centers of the first `count` pixels of a fixture's bottom row.
fn points(count: usize) -> Vec<[f32; 2]> {
    (0..count).map(|column| [0.5 * column as f32 - 0.75, -0.75]).collect()
}

/// How many pixels all the points of `array` cover.
fn drawn_points(fixture: &Fixture, array: &VertexArray) -> Result<usize> {
    fixture.wipe();
    fixture.draw(array.vertices(Primitive::Points), DrawState::overlay())?;
    Ok(fixture.red_pixels())
}

#[test]
#[allow(unsafe_code)]
fn a_vertex_buffer_is_bound_to_gl_array_buffer_and_keeps_its_usage_hint() {
    let gl = gl();
    let buffer = Buffer::with_usage(&gl, &points(1), Usage::StreamDraw).unwrap();
    buffer.set_data(&points(3)).unwrap();
    let found = [glow::BUFFER_USAGE, glow::BUFFER_SIZE]
        // SAFETY: each of these has one value.
        .map(|what| unsafe { driver::raw(&gl).get_buffer_parameter_i32(glow::ARRAY_BUFFER, what) });
    assert_eq!(found, [glow::STREAM_DRAW as i32, 24]);
}

#[test]
fn vertex_arrays_follow_the_length_of_their_buffer() {
    let fixture = Fixture::new();
    let gl = &fixture.gl;
    let buffer = Buffer::with_usage(gl, &points(0), Usage::DynamicDraw).unwrap();
    let [all, from_second] = [Attribute::floats(0, 2), Attribute::floats(0, 2).stride(8).offset(8)]
        .map(|attribute| VertexArray::new(gl).unwrap().attribute(attribute, &buffer).unwrap());
    for count in [3, 0, 4, 1] {
        buffer.set_data(&points(count)).unwrap();
        assert_eq!((buffer.len(), buffer.is_empty()), (count, count == 0));
        assert_eq!(drawn_points(&fixture, &all).unwrap(), count);
        assert_eq!(drawn_points(&fixture, &from_second).unwrap(), count.saturating_sub(1));
    }

    let chosen_before = all.vertices(Primitive::Points);
    buffer.set_data(&[]).unwrap();
    assert_refused(fixture.draw(chosen_before, DrawState::overlay()), "1 vertices are needed");
    all.set_attribute(Attribute::floats(0, 2), &Buffer::new(gl, &points(2)).unwrap()).unwrap();
    assert_eq!(drawn_points(&fixture, &all).unwrap(), 2);
}

#[test]
fn new_indices_reach_their_own_vertex_array_and_no_other() {
    let fixture = Fixture::new();
    let gl = &fixture.gl;
    let buffer = Buffer::new(gl, &points(4)).unwrap();
    let indices = IndexBuffer::with_usage::<u8>(gl, &[], Usage::DynamicDraw).unwrap();
    let [changing, fixed] =
        [&indices, &IndexBuffer::new(gl, &[0u8, 1, 2]).unwrap()].map(|indices| {
            let array = VertexArray::new(gl).unwrap().attribute(Attribute::floats(0, 2), &buffer);
            array.unwrap().indices(indices)
        });
    assert_eq!(drawn_points(&fixture, &changing).unwrap(), 0);
    assert_eq!(drawn_points(&fixture, &fixed).unwrap(), 3);

    indices.set_data(&[3u32, 1]).unwrap();
    assert_eq!(drawn_points(&fixture, &fixed).unwrap(), 3);
    drawn_points(&fixture, &changing).unwrap();
    assert_eq!(fixture.pixels()[..4], [BLACK, RED, BLACK, RED]);

    buffer.set_data(&points(3)).unwrap();
    assert_refused(drawn_points(&fixture, &changing), "4 vertices are needed");
}

#[test]
fn what_is_written_to_a_mapped_buffer_is_drawn_and_read_back() {
    let fixture = Fixture::new();
    let gl = &fixture.gl;
    let buffer = Buffer::with_usage(gl, &points(2), Usage::DynamicDraw).unwrap();
    let array = VertexArray::new(gl).unwrap().attribute(Attribute::floats(0, 2), &buffer).unwrap();
    buffer.map_mut(|points| points[1][0] += 1.0).unwrap();
    drawn_points(&fixture, &array).unwrap();
    assert_eq!(fixture.pixels()[..4], [RED, BLACK, BLACK, RED]);
    let expected = [[-0.75, -0.75], [0.75, -0.75]];
    assert_eq!(buffer.read().unwrap(), expected);
    assert_eq!(buffer.map(<[_]>::to_vec).unwrap(), expected);

    buffer.set_data(&[]).unwrap();
    assert_eq!(
        (buffer.map_mut(|points| points.len()).unwrap(), buffer.read().unwrap().len()),
        (0, 0)
    );
}

#[test]
fn a_mapped_buffer_cannot_be_used_until_it_is_unmapped_which_a_panic_does_too() {
    let fixture = Fixture::new();
    let gl = &fixture.gl;
    let buffer = Buffer::new(gl, &points(2)).unwrap();
    let array = VertexArray::new(gl).unwrap().attribute(Attribute::floats(0, 2), &buffer).unwrap();
    let misuse = |_: &[_]| {
        assert_refused(drawn_points(&fixture, &array), "while it is mapped");
        assert_refused(buffer.set_data(&[]), "while it is mapped");
        assert_refused(buffer.write(0, &points(1)), "while it is mapped");
        assert_refused(buffer.map_mut(|_| ()), "while it is mapped");
        assert_refused(buffer.read(), "while it is mapped");
        // Another buffer takes its place at GL_ARRAY_BUFFER.
        Buffer::new(gl, &points(1)).unwrap()
    };
    buffer.map(misuse).unwrap();
    assert!(
        catch_unwind(AssertUnwindSafe(|| buffer.map_mut(|points| points[2][0] = 0.0))).is_err()
    );
    assert_eq!(drawn_points(&fixture, &array).unwrap(), 2);
}

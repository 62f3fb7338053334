//! Safe code cannot make the driver read or write out of bounds.

use proptest::prelude::*;

use super::*;
use crate::support::seeded;

#[test]
fn a_stride_of_its_own_lets_a_draw_read_only_the_vertices_that_fit() {
    let gl = crate::support::gl();
    let shaders = Shaders::default();
    let files = ["01-triangle/triangle.vert", "01-triangle/triangle.frag"];
    let program = Program::new(&gl, &shaders, &files).unwrap();
    let target = Framebuffer::new(&gl, Size::new(1, 1), &[Format::Rgba8]).unwrap();
    let floats = Buffer::new(&gl, &[0.0f32; 10]).unwrap();
    for (stride, offset, fitting) in [(0, 0, 5), (12, 0, 3), (12, 8, 3), (12, 12, 2), (4, 36, 0)] {
        let attribute = Attribute::floats(0, 2).stride(stride).offset(offset);
        let array = VertexArray::new(&gl).unwrap().attribute(attribute, &floats).unwrap();
        let draws = |count| {
            let vertices = array.triangles().range(0..count);
            target.pass("", |pass| pass.draw(&program, vertices, &DrawState::overlay())).is_ok()
        };
        assert!(draws(fitting) && !draws(fitting + 1), "stride {stride}, offset {offset}");
    }
}

#[test]
fn a_draw_is_refused_exactly_when_it_would_fetch_past_an_end() {
    let fixture = Fixture::new();
    let gl = &fixture.gl;
    let cases = (
        0usize..6,
        0usize..6,
        0usize..3,
        prop::option::of(prop::collection::vec(0u8..7, 0..8)),
        0usize..9,
        0usize..9,
        0usize..4,
    );
    proptest!(seeded(400), |((first, second, per_instance, indices, start, end, instances) in cases)| {
        let buffer = |length| Buffer::new(gl, &vec![[0f32; 3]; length]).unwrap();
        let mut array = VertexArray::new(gl)?
            .attribute(Attribute::floats(0, 3), &buffer(first))?
            .attribute(Attribute::floats(1, 2).offset(4), &buffer(second))?
            .attribute(Attribute::normalized_bytes(2, 4).per_instance(), &buffer(per_instance))?;
        let mut fits = end <= first.min(second);
        if let Some(indices) = indices {
            array = array.indices(&IndexBuffer::new(gl, &indices)?);
            fits = end <= indices.len() && indices.iter().all(|&index| usize::from(index) < first.min(second));
        }
        let drawn = fixture.draw(array.triangles().range(start..end).instances(instances), DrawState::opaque());
        let is_refused = matches!(drawn, Err(Error::OutOfBounds { .. }));
        prop_assert_eq!((drawn.is_ok(), is_refused), (fits && instances <= per_instance, drawn.is_err()));
    });
}

#[test]
fn huge_numbers_do_not_wrap_around() {
    let fixture = Fixture::new();
    let gl = &fixture.gl;
    let is_refused = |result: Result<()>| matches!(result, Err(Error::OutOfBounds { .. }));
    let bare = VertexArray::new(gl).unwrap();
    assert!(is_refused(fixture.draw(bare.triangles().range(0..1 << 32), DrawState::opaque())));
    assert!(is_refused(
        fixture.draw(cover(gl, 0.0).triangles().instances(usize::MAX), DrawState::opaque())
    ));
    let indexed = cover(gl, 0.0).indices(&IndexBuffer::new(gl, &[0, 1, u32::MAX]).unwrap());
    assert!(is_refused(fixture.draw(indexed.triangles(), DrawState::opaque())));

    let buffer = Buffer::new(gl, &[[0f32; 3]; 3]).unwrap();
    assert!(is_refused(buffer.write(usize::MAX, &[[0.0; 3]; 2])));
    assert!(is_refused(buffer.write(2, &[[0.0; 3]; 2])));
    for rect in
        [Rect::new(u32::MAX, 0, 2, 1), Rect::new(0, 0, u32::MAX, u32::MAX), Rect::new(3, 3, 1, 2)]
    {
        assert!(matches!(
            fixture.target.read_color(0, rect),
            Err(Error::OutsideFramebuffer { .. })
        ));
    }
}

#[test]
fn an_attribute_must_lie_inside_its_element() {
    let gl = gl();
    let buffer = Buffer::new(&gl, &[[0f32; 3]; 3]).unwrap();
    let floats = Attribute::floats;
    for wrong in [
        floats(0, 4),
        floats(0, 0),
        floats(16, 1),
        floats(0, 2).offset(8),
        floats(0, 1).offset(2),
        floats(0, 1).offset(usize::MAX - 3),
    ] {
        assert!(VertexArray::new(&gl).unwrap().attribute(wrong, &buffer).is_err(), "{wrong:?}");
    }
    assert!(Buffer::new(&gl, &[(); 3]).is_err());
}

#[test]
fn texel_data_must_fill_its_texture_exactly() {
    let gl = gl();
    let size = Size::new(3, 3);
    let is_refused = |result| matches!(result, Err(Error::TexelCount { .. }));
    assert!(is_refused(Texture::new(&gl, size, Format::Rgb8, &[0u8; 26])));
    assert!(is_refused(Texture::new(&gl, size, Format::Rgba32F, &[0u8; 36])));
    assert!(is_refused(Texture::cube(&gl, 2, Format::R8, |face| vec![
        0u8;
        if face == CubeFace::NegativeZ {
            3
        } else {
            4
        }
    ])));
    assert!(Texture::new(&gl, size, Format::Rgb8, &[0u8; 27]).unwrap().write(&[0u8; 3]).is_err());
    for size in
        [Size::new(0, 1), Size::new(gl.driver().max_size + 1, 1), Size::new(u32::MAX, u32::MAX)]
    {
        assert!(matches!(Texture::new(&gl, size, Format::R8, &[0u8; 0]), Err(Error::Size { .. })));
    }
}

#[test]
fn ranges_of_indices_and_rewritten_vertices_draw_what_they_say() {
    let fixture = Fixture::new();
    let gl = &fixture.gl;
    let points = Buffer::new(gl, &[[-0.75f32, -0.75], [0.75, 0.75], [0.0, 0.0]]).unwrap();
    let array = VertexArray::new(gl).unwrap().attribute(Attribute::floats(0, 2), &points).unwrap();
    let array = array.indices(&IndexBuffer::new(gl, &[1u16, 1, 2, 0]).unwrap());
    points.write(2, &[[0.75, -0.75]]).unwrap();
    fixture.draw(array.vertices(Primitive::Points).range(2..4), DrawState::overlay()).unwrap();
    assert_eq!((&fixture.pixels()[..4], fixture.red_pixels()), (&[RED, BLACK, BLACK, RED][..], 2));
}

//! 3D textures and array textures.

use super::*;

const ONE: Size = Size::new(1, 1);

fn sample(texture: &Texture, sampler: &str, third: f32) -> f32 {
    evaluate(texture, sampler, &format!("texture(u_texture, vec3(0.5, 0.5, {third:?}))"), ONE)[0][0]
}

#[test]
fn a_3d_texture_is_filtered_between_its_layers_and_an_array_is_not() {
    let gl = gl();
    let volume = Texture::new_3d(&gl, ONE, 2, Format::R32F, &[10f32, 20.0]).unwrap();
    assert_eq!([0.375, 1.25].map(|r| sample(&volume, "sampler3D", r)), [12.5, 20.0]);
    let clamped = Sampling::new(Filter::Linear, Wrap::ClampToEdge);
    volume.set_sampling(clamped.wrap_r(Wrap::Repeat)).unwrap();
    assert_eq!(sample(&volume, "sampler3D", 1.25), 10.0);

    let array = Texture::array(&gl, ONE, 3, Format::R32F, &[10f32, 20.0, 30.0]).unwrap();
    array.write_layer(2, &[35f32]).unwrap();
    assert_eq!([0.4, 0.6, 2.0].map(|r| sample(&array, "sampler2DArray", r)), [10.0, 20.0, 35.0]);
    assert_eq!((volume.levels(), array.levels(), array.layers()), (2, 1, 3));
}

#[test]
fn a_layer_is_chosen_by_the_attachment_or_by_a_geometry_shader() {
    let gl = gl();
    let array = Texture::empty_array(&gl, ONE, 3, Format::R32F).unwrap();
    let geometry = "layout(points) in; layout(points, max_vertices = 1) out;
        void main() { gl_Position = vec4(0, 0, 0, 1); gl_Layer = 2; EmitVertex(); }";
    let fragment = "out vec4 color; void main() { color = vec4(7); }";
    let stages = [("a.vert", "void main() {}"), ("a.geom", geometry), ("a.frag", fragment)];
    let (program, no_inputs) = (link(&gl, &stages).unwrap(), VertexArray::new(&gl).unwrap());

    let all = Framebuffer::with_attachments(&gl, &[Attachment::texture(&array)]).unwrap();
    let draw = |pass: &Pass| {
        pass.clear(Clear::color([5.0; 3]))?;
        pass.draw(
            &program,
            no_inputs.vertices(Primitive::Points).range(0..1),
            &DrawState::overlay(),
        )
    };
    all.pass("all layers", draw).unwrap();
    let middle = Framebuffer::with_attachments(&gl, &[Attachment::layer(&array, 1)]).unwrap();
    middle.pass("one layer", |pass| pass.clear(Clear::color([6.0; 3]))).unwrap();
    assert_eq!([0.0, 1.0, 2.0].map(|r| sample(&array, "sampler2DArray", r)), [5.0, 6.0, 7.0]);
}

#[test]
fn layers_are_checked() {
    let gl = gl();
    let array = Texture::empty_array(&gl, ONE, 2, Format::R8).unwrap();
    let flat = Texture::empty(&gl, ONE, Format::R8).unwrap();
    assert_refused(Texture::array(&gl, ONE, 2, Format::R8, &[0u8]), "holds 2 bytes");
    assert_refused(Texture::empty_array(&gl, ONE, 0, Format::R8), "at least one layer");
    assert_refused(Texture::empty_array(&gl, ONE, u32::MAX, Format::R8), "layers are needed");
    assert_refused(Texture::new_3d(&gl, ONE, 1, Format::Depth24, &[0f32]), "depth format");
    let too_wide = Size::new(1 << 20, 1);
    assert_refused(Texture::new_3d(&gl, too_wide, 1, Format::R8, &[0u8]), "cannot be made");
    assert_refused(array.write_layer(2, &[0u8]), "3 layers are needed");
    assert_refused(array.write_layer(1, &[0u8; 2]), "holds 1 bytes");
    assert_refused(array.write(&[0u8]), "only a 2D texture");
    assert_refused(flat.write_layer(0, &[0u8]), "only a 3D or array texture");
    let past_the_end = [Attachment::layer(&array, 2)];
    assert_refused(Framebuffer::with_attachments(&gl, &past_the_end), "3 layers are needed");
}

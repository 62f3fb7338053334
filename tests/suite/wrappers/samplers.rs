//! Shadow samplers, explicit texture units, and the samplers that are refused.

use super::*;

const ONE: Size = Size::new(1, 1);
const SHADOW: Sampling = Sampling::new(Filter::Linear, Wrap::ClampToBorder)
    .border_color([1.0; 4])
    .compare(Compare::LessOrEqual);

fn constant(gl: &Context, value: f32) -> Texture {
    Texture::new(gl, ONE, Format::R32F, &[value]).unwrap()
}

/// It writes what its three samplers read to red, green and blue.
fn three_samplers(gl: &Context) -> Program {
    program(
        gl,
        "uniform sampler2D u_a, u_b; uniform samplerCube u_c; out vec4 color; void main() {
            color = vec4(texture(u_a, vec2(0)).r, texture(u_b, vec2(0)).r, texture(u_c, vec3(1)).r, 0);
        }",
    )
}

#[test]
fn a_shadow_sampler_filters_the_results_of_its_comparisons() {
    let gl = gl();
    let map = Texture::new(&gl, Size::new(2, 1), Format::Depth32F, &[0.25f32, 0.75]).unwrap();
    let cube = Texture::cube(&gl, 1, Format::Depth24, |_| vec![0.25f32]).unwrap();
    let array = Texture::array(&gl, ONE, 2, Format::Depth24, &[0.25f32, 0.75]).unwrap();
    for (texture, sampler, coordinates, lit) in [
        (&map, "sampler2DShadow", "vec3(0.25, 0.5, 0.5)", 0.0),
        (&map, "sampler2DShadow", "vec3(0.375, 0.5, 0.5)", 0.25),
        (&map, "sampler2DShadow", "vec3(-3.0, 0.5, 0.9)", 1.0),
        (&cube, "samplerCubeShadow", "vec4(1, 0, 0, 0.2)", 1.0),
        (&cube, "samplerCubeShadow", "vec4(1, 0, 0, 0.3)", 0.0),
        (&array, "sampler2DArrayShadow", "vec4(0.5, 0.5, 0, 0.5)", 0.0),
        (&array, "sampler2DArrayShadow", "vec4(0.5, 0.5, 1, 0.5)", 1.0),
    ] {
        texture.set_sampling(SHADOW).unwrap();
        let sample = format!("vec4(texture(u_texture, {coordinates}))");
        assert_eq!(evaluate(texture, sampler, &sample, ONE)[0][0], lit, "{sampler} {coordinates}");
    }
    map.set_sampling(Sampling::new(Filter::Nearest, Wrap::Repeat)).unwrap();
    assert_eq!(red_at(&map, "texture(u_texture, vec2(0.75))"), 0.75);
}

#[test]
fn a_sampler_and_its_texture_must_agree() {
    let gl = gl();
    let map = Texture::new(&gl, ONE, Format::Depth24, &[0.5f32]).unwrap();
    let [shadow, plain] =
        [("sampler2DShadow", "vec3"), ("sampler2D", "vec2")].map(|(sampler, at)| {
            let main = format!("void main() {{ color = vec4(texture(u_map, {at}(0))); }}");
            let program = program(&gl, &format!("uniform {sampler} u_map; out vec4 color; {main}"));
            program.set("u_map", &map).unwrap();
            program
        });
    assert_refused(output_of(&shadow), "`u_map` of a.vert + a.frag is a shadow sampler");
    map.set_sampling(SHADOW).unwrap();
    assert_refused(output_of(&plain), "is not a shadow sampler");
    assert_refused(constant(&gl, 0.0).set_sampling(SHADOW), "only a depth texture");
    let array = Texture::empty_array(&gl, ONE, 1, Format::Depth24).unwrap();
    assert_refused(shadow.set("u_map", &array), "is sampler2DShadow, but was given sampler2DArray");
}

#[test]
fn a_sampler_that_no_texture_fits_is_refused_by_name() {
    let gl = gl();
    for (declaration, size, words) in [
        ("sampler1D u_map", "u_map, 0", "`u_map` has the type sampler1D"),
        ("sampler2DMS u_map", "u_map", "`u_map` has the type sampler2DMS"),
        ("samplerBuffer u_map", "u_map", "`u_map` has the type samplerBuffer"),
        ("usampler2D u_map", "u_map, 0", "usampler"),
        ("sampler2D u_map[2]", "u_map[1], 0", "`u_map` is an array of samplers"),
    ] {
        let fragment = format!(
            "uniform {declaration}; out vec2 c; void main() {{ c = vec2(textureSize({size})); }}"
        );
        let vertex = "void main() { gl_Position = vec4(0); }";
        assert_refused(link(&gl, &[("a.vert", vertex), ("a.frag", &fragment)]), words);
    }
}

#[test]
fn explicit_and_automatic_units_mix() {
    let gl = gl();
    let [mixed, automatic] = [three_samplers(&gl), three_samplers(&gl)];
    let [one, two, nine] = [1.0, 2.0, 9.0].map(|value| constant(&gl, value));
    let cube = Texture::cube(&gl, 1, Format::R32F, |_| vec![3f32]).unwrap();
    mixed.set("u_b", &two).unwrap().set("u_c", &cube).unwrap();
    automatic.set("u_a", &nine).unwrap().set("u_b", &nine).unwrap().set("u_c", &cube).unwrap();
    for unit in [0, 1, 2, 15] {
        one.bind_to_unit(unit).unwrap();
        mixed.set("u_a", unit as i32).unwrap();
        // Neither an upload nor another program's draw may take the texture off its unit.
        nine.write(&[9f32]).unwrap();
        assert_eq!(output_of(&automatic).unwrap(), [9.0, 9.0, 3.0, 0.0]);
        assert_eq!(output_of(&mixed).unwrap(), [1.0, 2.0, 3.0, 0.0], "unit {unit}");
    }
    mixed.set("u_b", 15).unwrap();
    assert_eq!(output_of(&mixed).unwrap(), [1.0, 1.0, 3.0, 0.0]);
    mixed.set("u_a", &nine).unwrap();
    assert_eq!(output_of(&mixed).unwrap(), [9.0, 1.0, 3.0, 0.0]);

    cube.bind_to_unit(15).unwrap();
    assert_eq!(output_of(&mixed).unwrap(), [9.0, 1.0, 3.0, 0.0]);
    assert_refused(output_of(mixed.set("u_c", 15).unwrap()), "a sampler of another type");
    drop(one);
    assert_refused(output_of(mixed.set("u_c", &cube).unwrap()), "no texture of its kind is bound");
    assert_refused(two.bind_to_unit(16), "0 to 15");
    assert_refused(mixed.set("u_a", -1), "0 to 15");
    assert_refused(mixed.set("u_a", 1.0), "is sampler2D, but was given float");
}

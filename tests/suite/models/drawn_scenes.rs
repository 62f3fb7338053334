//! What a shader is given when a scene is drawn.

use rasterlab::gl::{Clear, DrawState, Face, Format, Framebuffer, Pass, Program, Shaders, Size};
use rasterlab::glm::{self, Mat4, vec3};
use rasterlab::scene::{GpuScene, Scene};
use serde_json::{Value as Json, json};

use super::gltf::edited;
use crate::support::gl;

const VERTEX: &str = r#"#version 330 core
#include "common/material.glsl"
#include "common/vertex.glsl"
out vec4 v_tangent;
void main() {
    gl_Position = u_model * vec4(a_position, 1.0);
    v_tangent = material_tangent(a_tangent);
}"#;

/// The test's square has a map of the color (10, 200, 30).
fn scene(edits: &[(&str, Json)]) -> Scene {
    Scene::from_bytes("square", edited(edits).as_bytes()).unwrap()
}

/// The 2 × 2 pixels, bottom row first, after `draw` with a shader whose result is `expression`.
/// The unmoved square covers the last of them.
fn pixels(
    expression: &str,
    draw: impl Fn(&Pass, &Program) -> rasterlab::gl::Result<()>,
) -> Vec<[f32; 4]> {
    let gl = gl();
    let fragment = format!(
        "#version 330 core\n#include \"common/material.glsl\"\nin vec4 v_tangent; out vec4 color;
        void main() {{ vec2 uv = vec2(0.5); color = {expression}; }}"
    );
    let shaders = Shaders::default().with("a.vert", VERTEX).with("a.frag", fragment);
    let program = Program::new(&gl, &shaders, &["a.vert", "a.frag"]).unwrap();
    let target = Framebuffer::new(&gl, Size::new(2, 2), &[Format::Rgba32F]).unwrap();
    target.pass("clear", |pass| pass.clear(Clear::color([0.0; 3]))).unwrap();
    target.pass("scene", |pass| draw(pass, &program)).unwrap();
    assert_eq!(gl.take_warnings(), [""; 0]);
    target.read_color_floats(0, target.size().into()).unwrap()
}

fn drawn(scene: &GpuScene, expression: &str) -> Vec<[f32; 4]> {
    let state = DrawState::overlay().cull(Face::Back);
    pixels(expression, |pass, program| scene.draw(pass, program, &Mat4::identity(), &state))
}

#[track_caller]
fn assert_near(found: [f32; 4], expected: [f32; 4]) {
    let is_near = found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 4e-3);
    assert!(is_near, "{found:?} is not {expected:?}");
}

#[test]
fn color_maps_are_decoded_on_request_and_data_maps_never() {
    let map = json!({ "index": 0 });
    let scene = scene(&[(
        "/materials",
        json!([{
            "pbrMetallicRoughness": {
                "baseColorFactor": [1, 0.5, 1, 1], "baseColorTexture": map,
                "metallicFactor": 0.5, "roughnessFactor": 0.25, "metallicRoughnessTexture": map,
            },
            "emissiveFactor": [0, 0.25, 0], "emissiveTexture": map,
            "occlusionTexture": { "index": 0, "strength": 0.5 },
        }]),
    )]);
    let [red, green, blue] = [10.0, 200.0, 30.0].map(|byte: f32| byte / 255.0);
    let data = "vec4(material_metallic(uv), material_roughness(uv), material_occlusion(uv), material_normal(vec3(0, 0, 1), v_tangent, uv).z)";
    let colors = "vec4(material_color(vec4(u_color, 1), uv).ga, material_emission(uv).g, 0)";
    let (stored, linear) = (scene.upload(&gl()).unwrap(), scene.upload_srgb(&gl()).unwrap());
    for scene in [&stored, &linear] {
        assert_near(drawn(scene, data)[3], [0.5 * blue, 0.25 * green, 0.5 + 0.5 * red, 1.0]);
    }
    // In sRGB, 0.5 is 0.7354 and 0.25 is 0.5371; and 200 is 0.5776 in linear light.
    assert_near(drawn(&stored, colors)[3], [0.7354 * green, 1.0, 0.5371 * green, 0.0]);
    assert_near(drawn(&linear, colors)[3], [0.5 * 0.5776, 1.0, 0.25 * 0.5776, 0.0]);
}

#[test]
fn a_mirrored_node_shows_its_front_and_shares_its_mesh() {
    let nodes = json!([{ "name": "a", "mesh": 0, "children": [1] }, { "name": "b", "scale": [-1, 1, 1], "mesh": 0 }]);
    let mut scene = scene(&[("/nodes", nodes)]).upload(&gl()).unwrap();
    let [a, b] = ["a", "b"].map(|name| scene.scene().find(name).unwrap());
    let [first, second] = [a, b].map(|node| scene.surfaces(node)[0].object.mesh().data());
    assert!(std::ptr::eq(first, second));
    assert_eq!(scene.objects()[1].model_matrix(), glm::scaling(&vec3(-1.0, 1.0, 1.0)));

    let reds = |pixels: Vec<[f32; 4]>| Vec::from_iter(pixels.iter().map(|pixel| pixel[0]));
    let sides = reds(drawn(&scene, "vec4(v_tangent.w)"));
    assert_eq!((sides[2], sides[3].abs()), (-sides[3], 1.0));
    assert_eq!(reds(drawn(&scene, "vec4(gl_FrontFacing)")), [0.0, 0.0, 1.0, 1.0]);
    let flip = glm::scaling(&vec3(1.0, -1.0, 1.0));
    let only_b = pixels("vec4(gl_FrontFacing)", |pass, program| {
        scene.draw_node(pass, program, b, &flip, &DrawState::overlay())
    });
    assert_eq!(reds(only_b), [1.0, 0.0, 0.0, 0.0]);
    scene.set_transform(a, flip);
    assert_eq!(reds(drawn(&scene, "vec4(gl_FrontFacing)")), [1.0, 1.0, 0.0, 0.0]);
}

#[test]
fn a_transparent_part_is_blended_over_an_opaque_one_that_follows_it_in_the_file() {
    let part =
        |material| json!({ "attributes": { "POSITION": 0 }, "indices": 1, "material": material });
    let paint = |color| json!({ "baseColorFactor": color });
    let materials = json!([
        { "pbrMetallicRoughness": paint([1.0, 0.0, 0.0, 0.25]), "alphaMode": "BLEND" },
        { "pbrMetallicRoughness": paint([0.0, 1.0, 0.0, 1.0]) },
    ]);
    let scene =
        scene(&[("/meshes/0/primitives", json!([part(0), part(1)])), ("/materials", materials)]);
    let [red, green, ..] =
        drawn(&scene.upload(&gl()).unwrap(), "material_color(vec4(u_color, 1), uv)")[3];
    assert_near([red, green, 0.0, 0.0], [0.25, 0.75, 0.0, 0.0]);
}

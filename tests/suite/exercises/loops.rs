//! No endless loop reaches the driver. These use softpipe, since llvmpipe ends loops by itself.

use serde_json::Value as Json;

use super::text;
use crate::support::assert_mentions;
use crate::support::cli::Folder;

const HSV: &str = "18-color/hsv.glsl";

fn check_on_softpipe(file: &str, code: &str) -> Json {
    let folder = Folder::of_exercises();
    folder.write(file, code);
    let outcome =
        folder.run(&format!("GALLIUM_DRIVER=softpipe rasterlab exercises check {file} --json"));
    serde_json::from_str::<Json>(&outcome.stdout).expect(&outcome.stderr)[0].take()
}

fn hsv_with(macros: &str, start: &str) -> Json {
    let heading = "vec3 from_hsv(float hue, float saturation, float value)";
    let rest = "return value * mix(vec3(1.0), pure(hue), saturation);";
    check_on_softpipe(HSV, &format!("{macros}\n{heading} {{\n{start}\n{rest}\n}}"))
}

#[test]
fn a_loop_that_is_endless_for_few_inputs_is_stopped_however_it_is_written() {
    for (macros, keyword) in
        [("", "while"), ("#define AGAIN while", "AGAIN"), ("#define J(a) wh##a", "J(ile)")]
    {
        let result = hsv_with(macros, &format!("{keyword} (hue > 0.998) hue = fract(hue);"));
        assert_mentions(text(&result, "message"), &["an endless loop: it was stopped"]);
        assert_mentions(text(&result, "counterexample"), &["hue = 0.99", "does not end"]);
    }
    assert_eq!(hsv_with("", "while (hue >= 1.0) hue -= 1.0;")["status"], "passed");
}

#[test]
fn a_second_driver_gets_inputs_from_the_same_domain() {
    // It has no value for three corners on a line, which the domain leaves out.
    let code = "vec3 barycentric(vec2 a, vec2 b, vec2 c, vec2 p) {
        vec2 weights = inverse(mat2(b - a, c - a)) * (p - a);
        return vec3(1.0 - weights.x - weights.y, weights);
    }";
    assert_eq!(check_on_softpipe("12-rasterizer/barycentric.glsl", code)["status"], "passed");
}

#[test]
fn an_answer_cannot_reset_the_guard() {
    let result = hsv_with("", "while (hue < 2.0) guard_turns = 0;");
    assert_eq!(result["status"], "error");
    assert_mentions(text(&result, "message"), &["guard_turns"]);
}

#[test]
fn an_exercise_that_is_judged_by_pictures_stops_it_too() {
    let code = "vec3 road_color(sampler2D asphalt, vec2 uv) {
        while (uv.x > 0.5) uv.x = fract(uv.x);
        return texture(asphalt, uv).rgb;
    }";
    let result = check_on_softpipe("25-texturing/texture-sampling.glsl", code);
    assert_mentions(text(&result, "message"), &["an endless loop: it was stopped"]);
}

#[test]
fn a_larger_picture_allows_fewer_turns() {
    let folder = Folder::new();
    let shader = "#version 330 core
        uniform vec3 u_color;
        uniform bool u_use_vertex_colors;
        out vec4 frag_color;
        void main() {
            float turns = 0.0;
            while (turns < 2000.0 + gl_FragCoord.z) turns++;
            frag_color = vec4(0.0, turns, 0.0, 1.0);
        }";
    folder.output("mkdir -p glsl/01-triangle");
    folder.write("glsl/01-triangle/triangle.frag", shader);
    let is_drawn = |size: &str| {
        folder.output(&format!("rasterlab render triangle --glsl glsl --size {size} -o a.png"));
        folder.image("a.png").pixels().any(|pixel| pixel.0 == [0, 255, 0])
    };
    assert_eq!([is_drawn("320x240"), is_drawn("1000x800")], [true, false]);
}

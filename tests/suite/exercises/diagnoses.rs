//! What a failure teaches: a counterexample, a plot, and a diagnosis that is true.

use super::{COLOR, check, check_body, text};
use crate::support::assert_mentions;
use crate::support::cli::Folder;

const ROTATION: &str = "01-triangle/rotation.glsl";
const LAMBERT: &str = "03-indexed-mesh/lambert.glsl";
const FADE: &str = "42-particles/particle-fade.glsl";
const BEZIER: &str = "09-surfaces/bezier-curve.glsl";

#[test]
fn the_counterexample_is_the_simplest_input_with_both_values() {
    let folder = Folder::of_exercises();
    let result = check_body(&folder, FADE, "return min(age / 0.1, 1.0);");
    assert_eq!(result["counterexample"], "For this input:\n  age = 1\nYours:    1\nExpected: 0");
    let printed = folder.run("rasterlab exercises check particle-fade").stdout;
    assert_mentions(
        &printed,
        &["age = 1", "against age (* yours, . expected, # both)", "***", "###"],
    );

    let passed =
        check_body(&folder, FADE, "return clamp(min(10.0 * age, 3.333 - 3.333 * age), 0.0, 1.0);");
    assert_eq!(
        (&passed["status"], passed.get("counterexample")),
        (&"passed".into(), Some(&().into()))
    );
}

#[test]
fn general_patterns_are_named_without_being_listed() {
    let folder = Folder::of_exercises();
    let turned =
        |angle| format!("float a = {angle}; return mat2(cos(a), sin(a), -sin(a), cos(a)) * point;");
    let joint = "07-hierarchy/joint-matrix.glsl";
    let rigid = "translation(offset) * rotation(axis, angle)";
    for (file, body, part) in [
        (LAMBERT, "return -max(dot(normal, to_light), 0.0);", "negated"),
        (LAMBERT, "return max(dot(normal, to_light), 0.0) / 3.1416;", "divided by π"),
        (LAMBERT, "return 0.1 + max(dot(normal, to_light), 0.0);", "too large by 0.1"),
        (LAMBERT, "return sqrt(dot(normal, to_light));", "NaN"),
        (LAMBERT, "return max(normal.y, 0.0);", "does not depend on `to_light`"),
        (
            LAMBERT,
            "if (dot(normal, to_light) > 0.0) return dot(normal, to_light);",
            "without a `return`",
        ),
        (ROTATION, &turned("degrees(angle)"), "degrees"),
        (ROTATION, &turned("angle * u_aspect"), "`u_aspect`, which is not an input"),
        (joint, &format!("return transpose({rigid});"), "transposed"),
        (joint, &format!("return inverse({rigid});"), "inverse"),
        (
            "46-spatial-trees/box-corners.glsl",
            "return mix(high, low, vec3(ivec3(number, number / 2, number / 4) & 1));",
            "`low` and `high` are swapped",
        ),
        (
            "42-particles/soft-particle.glsl",
            "return 1.0 - 4.0 * dot(place - 0.5, place - 0.5);",
            "not clamped",
        ),
        (
            "48-ray-casting/pixel-ray.glsl",
            "return vec3((2.0 * uv - 1.0) / vec2(u_projection[0][0], u_projection[1][1]), -1.0) * mat3(u_view);",
            "Normalize",
        ),
        (
            "25-texturing/texture-coordinates.glsl",
            "return 1 / 6 * vec2(position.x + 3.0, -position.z);",
            "`1 / 6` divides two integers",
        ),
        (
            "32-color-picking/id-to-color.glsl",
            "return vec3((uvec3(id, id >> 8, id >> 16) & 255u) / 255u);",
            "divides two integers",
        ),
        ("01-triangle/clip-position.glsl", "return vec4(point, 2.0, 1.0);", "only z is wrong"),
    ] {
        let result = check_body(&folder, file, body);
        assert_mentions(text(&result, "diagnosis"), &[part]);
        assert_mentions(text(&result, "counterexample"), &["Yours:", "Expected:"]);
    }
}

#[test]
fn a_length_of_1_is_not_blamed_when_only_the_axes_have_it() {
    let (folder, file) = (Folder::of_exercises(), "12-rasterizer/perspective-correct.glsl");
    let result = check_body(&folder, file, "return normalize(weights / w);");
    assert_eq!(result["status"], "wrong-picture");
    assert!(!result["diagnosis"].to_string().contains("length 1"), "{result}");
}

#[test]
fn compiler_errors_are_explained_in_plain_words() {
    let folder = Folder::of_exercises();
    for (file, body, part) in [
        (COLOR, "float3 c = u_color;\nreturn c;", "write `vec3`"),
        (COLOR, "return float3(u_color);", "write `vec3`"),
        (COLOR, "vec3 c = u_color;", "never returns"),
        (COLOR, "vec3 c = u_color\nreturn c;", "semicolon"),
        (BEZIER, "return a * t^3;", "`pow(t, 3.0)`"),
        (BEZIER, "return lerp(a, d, t);", "write `mix`"),
        (BEZIER, "return pow(a, t);", "`vec3 pow(vec3, vec3)`"),
        (BEZIER, "return a * (t % 1.0);", "`mod(x, y)`"),
        (
            "49-ray-tracing/snells-law.glsl",
            "#define BEND refract\nreturn BEND(direction, n, ratio);",
            "cannot call",
        ),
    ] {
        let result = check_body(&folder, file, body);
        assert_eq!(result["status"], "error", "{body}");
        assert_mentions(text(&result, "diagnosis"), &[part]);
        assert!(!text(&result, "message").contains("candidates"), "{result}");
    }
}

#[test]
fn a_wrong_key_is_named_but_its_value_is_not() {
    let (folder, file) = (Folder::of_exercises(), "02-primitives/interleaved-layout.toml");
    let diagnosis = |position: &str, color: &str| {
        folder.write(file, format!("position = {{ {position}, offset = 0 }}\ncolor = {{ size = 3, stride = 20, {color} }}"));
        text(&check(&folder, file), "diagnosis").to_owned()
    };
    assert_eq!(
        diagnosis("size = 2, stride = 20", "offset = 4"),
        "Only the `offset` of `color` has to change."
    );
    // The shader ignores the third float, so no picture shows this one.
    assert_eq!(
        diagnosis("size = 3, stride = 20", "offset = 8"),
        "Only the `size` of `position` has to change."
    );
    assert_mentions(&diagnosis("size = 2, stride = 5 * 4", "offset = 8"), &["Write `20`"]);

    // `lequal` differs from the solution too, but is right.
    let file = "03-indexed-mesh/depth-test.toml";
    folder.write(file, "depth_test = true\ndepth_func = 'lequal'\ndepth_mask = false");
    assert!(
        text(&check(&folder, file), "diagnosis").starts_with("Only `depth_mask` has to change.")
    );
}

#[test]
fn a_stride_of_0_means_tightly_packed() {
    let (folder, file) = (Folder::of_exercises(), "02-primitives/blocked-layout.toml");
    folder.write(file, "position = { size = 2, stride = 0, offset = 0 }\ncolor = { size = 3, stride = 0, offset = 48 }");
    assert_eq!(check(&folder, file)["status"], "passed");
}

/// A model wrote and labelled them from the starter files alone.
#[test]
fn each_sample_answer_gets_its_verdict_and_each_wrong_one_an_explanation() {
    let samples: toml::Table = include_str!("../../answers.toml").parse().unwrap();
    let folder = Folder::of_exercises();
    let exercises = super::list(&folder);
    let mut waiting = Vec::from_iter(samples["answer"].as_array().unwrap());
    let (mut faults, mut diagnosed, all) = (Vec::new(), 0, waiting.len());
    // Each round checks one answer to as many exercises as it can.
    while !waiting.is_empty() {
        let mut round = Vec::new();
        for exercise in &exercises {
            if let Some(place) =
                waiting.iter().position(|own| own["id"].as_str() == exercise["id"].as_str())
            {
                folder.write(text(exercise, "file"), waiting[place]["text"].as_str().unwrap());
                round.push(waiting.remove(place));
            }
        }
        assert!(!round.is_empty(), "no such exercises: {waiting:?}");
        let ids =
            Vec::from_iter(round.iter().map(|answer| answer["id"].as_str().unwrap())).join(" ");
        let printed = folder.run(&format!("rasterlab exercises check --json {ids}")).stdout;
        for (answer, result) in
            round.iter().zip(serde_json::from_str::<Vec<serde_json::Value>>(&printed).unwrap())
        {
            let is_right = answer["right"].as_bool().unwrap();
            let teaches = result["diagnosis"].is_string() || result["counterexample"].is_string();
            diagnosed += usize::from(result["diagnosis"].is_string());
            if result["passed"] != is_right || teaches == is_right {
                faults.push(format!("{}: {result}", answer["why"]));
            }
        }
    }
    println!("{all} answers, {} misjudged or unexplained, {diagnosed} diagnosed", faults.len());
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

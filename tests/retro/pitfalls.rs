//! Faults that other fixed-function layers have had. Each is compared with Mesa, and where Mesa has
//! it too, with the calls that mean the same.

use crate::oracle::{Leeway, Oracle};
use crate::scope::{PIXELS, TRIANGLE, assert_all_draw_alike as alike};
use crate::support::c_programs::Side;

const CORNERS: [&str; 3] = ["Vertex2i 2 2", "Vertex2i 22 3", "Vertex2i 9 30"];

fn means_the_same(script: &str, spelled_out: &str) {
    let [ours, mesa] =
        [script, spelled_out].map(|own| format!("{PIXELS}; {}", own.replace('\n', ";")));
    let outcome =
        Oracle::start().compare(&ours, &mesa, Leeway::Edges).unwrap_or_else(|why| panic!("{why}"));
    assert!(!outcome.picture.is_blank());
}

#[test]
fn a_list_keeps_a_color_set_in_mid_primitive_and_takes_the_callers_before_it() {
    let [a, b, c] = CORNERS;
    let body = format!("Begin TRIANGLES; {a}; Color3f 1 0 0; {b}; {c}; End");
    let around = |list: &str| {
        format!("Color3f 0 1 0; {list}; Translatef 22 9 0; Recti 0 32 9 38; Color3f 0 0 1; {list}")
    };
    means_the_same(
        &format!("NewList 1 COMPILE; {body}; EndList; {}", around("CallList 1")),
        &around(&body),
    );
}

#[test]
fn a_list_does_not_bake_in_the_normal_or_color_of_its_compilation() {
    let body = format!("Begin TRIANGLES; {}; End", CORNERS.join("; "));
    alike(Leeway::Edges, &[&format!("Color3f 1 0 0; Normal3f 1 0 0; NewList 1 COMPILE; {body}; EndList
        Enable LIGHTING; Enable LIGHT0; Enable COLOR_MATERIAL; Color3f 0 1 1; Normal3f 0 0.6 0.8; CallList 1")]);
}

#[test]
fn a_list_keeps_a_state_change_that_was_redundant_when_it_was_compiled() {
    alike(Leeway::Edges, &["ShadeModel FLAT; Enable DEPTH_TEST; NewList 1 COMPILE; ShadeModel FLAT; Enable DEPTH_TEST; EndList
        ShadeModel SMOOTH; Disable DEPTH_TEST; Recti 40 40 44 44; CallList 1; @"]);
}

#[test]
fn nested_lists_run_once_and_stay_calls_under_compile_and_execute() {
    let step = |color| format!("Color3f {color}; Recti 1 1 5 9; Translatef 6 2 0");
    let [red, green] = [step("1 0 0"), step("0 1 0")];
    means_the_same(
        &format!("NewList 1 COMPILE; {red}; EndList; NewList 2 COMPILE_AND_EXECUTE; CallList 1; CallList 1; EndList
            NewList 1 COMPILE_AND_EXECUTE; {green}; EndList; CallList 2"),
        &[&red, &red, &green, &green, &green].map(String::as_str).join("; "),
    );
}

#[test]
fn a_waiting_batch_is_drawn_with_the_texture_buffer_and_array_that_it_was_given() {
    const TEXTURE: &str = "BindTexture TEXTURE_2D 1; TexImage2D TEXTURE_2D 0 RGB 1 1 0 RGB UNSIGNED_BYTE {255 0 0}; Enable TEXTURE_2D";
    const TWO: &str = "f{2 2 22 3 9 30}";
    alike(Leeway::Edges, &[
        &format!("{TEXTURE}; Recti 1 1 9 9; <TexSubImage2D TEXTURE_2D 0 0 0 1 1,TexImage2D TEXTURE_2D 0 RGB 1 1 0> RGB UNSIGNED_BYTE {{0 255 0}}; Recti 20 20 30 30"),
        &format!("{TEXTURE}; Recti 1 1 9 9; DeleteTextures 1 {{1}}; BindTexture TEXTURE_2D 1; Recti 20 20 30 30"),
        &format!("EnableClientState VERTEX_ARRAY; VertexPointer 2 FLOAT 0 {TWO}; DrawArrays TRIANGLES 0 3; Poke f{{44 44}}; DrawArrays TRIANGLES 0 3"),
        &format!("EnableClientState VERTEX_ARRAY; BindBuffer ARRAY_BUFFER 1; BufferData ARRAY_BUFFER 24 {TWO} STREAM_DRAW; VertexPointer 2 FLOAT 0 0
            DrawArrays TRIANGLES 0 3; BufferData ARRAY_BUFFER 24 f{{44 44 22 3 9 30}} STREAM_DRAW; DrawArrays TRIANGLES 0 3; DeleteBuffers 1 {{1}}"),
    ]);
}

#[test]
fn values_set_outside_begin_and_end_last_and_an_empty_primitive_is_harmless() {
    alike(Leeway::Edges, &["Enable LIGHTING; Enable LIGHT0; Enable COLOR_MATERIAL; Color3f 0 1 1; Normal3f 0 0.6 0.8
        Begin <POINTS,LINE_LOOP,QUAD_STRIP,POLYGON>; End; NewList 1 COMPILE; Begin QUADS; End; EndList; CallList 1; Recti 2 2 30 30"]);
}

#[test]
fn what_pop_attrib_restores_is_what_is_drawn_with() {
    alike(Leeway::Edges, &["Enable FOG; Recti 0 40 5 45; PushAttrib ALL_ATTRIB_BITS; Disable FOG; Enable BLEND; BlendFunc ZERO ONE; ColorMask 1 0 0 0
        Recti 40 40 45 45; PopAttrib; @; Enable BLEND; Recti 40 30 45 35"]);
}

#[test]
fn popping_the_switches_takes_back_a_light() {
    means_the_same(
        "Enable LIGHTING; PushAttrib ENABLE_BIT; Enable LIGHT0; PopAttrib; Recti 1 1 9 9",
        "Enable LIGHTING; Recti 1 1 9 9",
    );
}

#[test]
fn an_alpha_texture_keeps_the_color_and_an_rgb_one_drops_its_alpha() {
    let mut oracle = Oracle::start();
    for (format, expected) in
        [("ALPHA", [255.0, 102.0, 0.0, 40.0]), ("RGB", [200.0, 40.0, 0.0, 255.0])]
    {
        let script = format!(
            "{PIXELS}; TexImage2D TEXTURE_2D 0 {format} 1 1 0 RGBA UNSIGNED_BYTE {{200 100 50 40}}; Enable TEXTURE_2D; Color3f 1 0.4 0; Recti 0 0 9 9"
        );
        assert_eq!(
            oracle.assert_draws_alike(&script, Leeway::None).picture.at(4, 4)[..4],
            expected
        );
    }
}

#[test]
fn fog_takes_the_size_of_the_distance_even_at_50_000_units() {
    let mut oracle = Oracle::start();
    let draw = |fog: &str, z| {
        format!(
            "MatrixMode PROJECTION; Ortho 0 48 0 48 -60000 60000; MatrixMode MODELVIEW; Enable FOG; {fog}; Translatef 0 0 {z}; Recti 0 0 9 9"
        )
    };
    for z in [50_000, -50_000] {
        let linear = oracle.assert_draws_alike(
            &draw("Fogi FOG_MODE LINEAR; Fogf FOG_START 49990; Fogf FOG_END 50030", z),
            Leeway::None,
        );
        let exp2 = oracle.assert_draws_alike(
            &draw("Fogi FOG_MODE EXP2; Fogf FOG_DENSITY 0.00002", z),
            Leeway::None,
        );
        assert_eq!(
            [linear, exp2].map(|own| own.picture.at(4, 4)[0]),
            [(255.0f64 * 0.75).round(), (255.0 / 1f64.exp()).round()]
        );
    }
    // From before the eye to behind it, the middle is clear. Mesa takes the size too early for that.
    let across = format!(
        "{PIXELS}; Enable FOG; Fogi FOG_MODE LINEAR; Begin QUADS; Vertex3i 0 0 -1; Vertex3i 48 0 1; Vertex3i 48 9 1; Vertex3i 0 9 -1; End"
    );
    assert_eq!(oracle.play(Side::Layer, &across).unwrap().picture.at(24, 4)[0], 250.0);
}

#[test]
fn polygon_offset_lifts_lines_and_points_off_their_own_polygon() {
    let mut oracle = Oracle::start();
    for mode in ["LINE", "POINT"] {
        let outline = format!(
            "PolygonMode FRONT {mode}; Enable POLYGON_OFFSET_{mode}; PolygonOffset -2 -2; Enable FOG; Fogf FOG_DENSITY 99; Fogfv FOG_COLOR {{1 1 1 1}}; {TRIANGLE}"
        );
        let mut white_pixels = |before: &str| {
            let picture = oracle
                .assert_draws_alike(
                    &format!("{PIXELS}; Enable DEPTH_TEST; {before}; {outline}"),
                    Leeway::Edges,
                )
                .picture;
            picture.0.iter().filter(|pixel| pixel[..3] == [255.0; 3]).count()
        };
        assert_eq!(white_pixels(TRIANGLE), white_pixels(""), "{mode}");
    }
}

#[test]
fn a_wireframe_quad_has_no_diagonal() {
    let mut oracle = Oracle::start();
    for (width, corners) in [1, 3].into_iter().flat_map(|width| {
        ["QUADS 0 1 3 2", "POLYGON 0 1 3 2", "QUAD_STRIP 0 1 2 3"].map(|own| (width, own))
    }) {
        let (primitive, order) = corners.split_once(' ').unwrap();
        let script = format!("{PIXELS}; LineWidth {width}; PolygonMode FRONT_AND_BACK LINE; EnableClientState VERTEX_ARRAY
            VertexPointer 2 FLOAT 0 f{{4.5 4.5 44.5 4.5 4.5 44.5 44.5 44.5}}; DrawElements {primitive} 4 UNSIGNED_BYTE {{{order}}}");
        let picture = oracle.play(Side::Layer, &script).unwrap().picture;
        assert!(
            picture.at(4, 20)[0] > 0.0
                && (8..40).all(|x| (8..40).all(|y| picture.at(x, y)[0] == 0.0)),
            "{primitive}"
        );
    }
}

#[test]
fn flat_shading_takes_the_provoking_vertex_also_from_a_list() {
    let mut oracle = Oracle::start();
    let corners = "Color3ub 10 0 0; Vertex2i 2 2; Color3ub 20 0 0; Vertex2i 44 2; Color3ub 30 0 0; Vertex2i 44 44; Color3ub 40 0 0; Vertex2i 2 44";
    for (primitive, red) in
        [("QUADS", 40.0), ("POLYGON", 10.0), ("TRIANGLES", 30.0), ("TRIANGLE_FAN", 30.0)]
    {
        let script = format!(
            "{PIXELS}; NewList 1 COMPILE; Begin {primitive}; {corners}; End; EndList; CallList 1; ShadeModel FLAT; CallList 1"
        );
        assert_eq!(
            oracle.play(Side::Layer, &script).unwrap().picture.at(40, 9)[0],
            red,
            "{primitive}"
        );
    }
}

#[test]
fn color_material_leaves_the_last_color_in_the_material() {
    alike(Leeway::Edges, &["Enable LIGHTING; Enable LIGHT0; Color3f 1 0 0; Enable COLOR_MATERIAL; Recti 1 1 9 9; Color3f 0 1 0
        Materialfv FRONT DIFFUSE {0 0 1 1}; Recti 11 1 19 9; Disable COLOR_MATERIAL; Color3f 1 1 0; Recti 21 1 29 9; GetMaterialfv FRONT DIFFUSE out:4"]);
}

#[test]
fn a_cutoff_of_180_lights_every_direction_whatever_the_exponent() {
    alike(Leeway::Edges, &["Enable LIGHTING; Enable LIGHT0; Lightfv LIGHT0 POSITION {20 20 30 1}; Lightfv LIGHT0 SPOT_DIRECTION {0 0 1}
        Lightf LIGHT0 SPOT_EXPONENT 50; Lightf LIGHT0 SPOT_CUTOFF 30; Recti 40 40 44 44; Lightf LIGHT0 SPOT_CUTOFF 180; @"]);
}

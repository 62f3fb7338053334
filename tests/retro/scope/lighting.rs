use super::assert_all_draw_alike as alike;
use crate::oracle::{Leeway, Oracle};
use crate::support::c_programs::Side;

const LIT: &str = "Enable LIGHTING; Enable LIGHT0; Materialfv FRONT SPECULAR {0.9 0.5 0.3 1}; Materiali FRONT SHININESS 3";

/// Each is drawn by the vertex shader, and as wide points, which the CPU lights.
fn by_both(template: &str) {
    alike(
        Leeway::Edges,
        &[&format!("{LIT}; {template}; <,PolygonMode FRONT_AND_BACK POINT; PointSize 3>; @")],
    );
}

#[test]
fn eight_lights() {
    let light = |n| {
        format!(
            "Enable LIGHT{n}; Lightfv LIGHT{n} POSITION {{{} 20 9 {}}}; Lightfv LIGHT{n} DIFFUSE {{0.{n} 0.1 0.05 1}};",
            7 * n,
            n % 2
        )
    };
    by_both(&(0..8).map(light).collect::<String>());
    by_both(
        "Disable LIGHT0; LightModeliv LIGHT_MODEL_AMBIENT {2e9 1e9 0 0}; Materialfv FRONT EMISSION {0 0.3 0.5 1}",
    );
}

#[test]
fn spots_and_attenuation() {
    by_both("Lightfv LIGHT0 POSITION {20 20 40 <1,2>}; Lightfv LIGHT0 SPOT_DIRECTION {0.2 -0.3 -1}; Lightfv LIGHT0 AMBIENT {0.5 0 0 1}
        <Lightf LIGHT0 SPOT_CUTOFF 35,Lightf LIGHT0 SPOT_CUTOFF 90; Lightf LIGHT0 SPOT_EXPONENT 5,\
        Lightf LIGHT0 CONSTANT_ATTENUATION 0.5; Lightf LIGHT0 LINEAR_ATTENUATION 0.01; Lightf LIGHT0 QUADRATIC_ATTENUATION 0.0003>");
}

#[test]
fn the_light_model() {
    by_both("<LightModeli LIGHT_MODEL_LOCAL_VIEWER 1,Materialf FRONT SHININESS 0,ShadeModel FLAT>");
    by_both(
        "LightModelf LIGHT_MODEL_TWO_SIDE 1; Materialfv BACK AMBIENT_AND_DIFFUSE {1 0 0.5 0.5}; FrontFace <CW,CCW>",
    );
    by_both(
        "TexImage2D TEXTURE_2D 0 RGB 1 1 0 RGB UNSIGNED_BYTE {20 90 200}; Enable TEXTURE_2D
        LightModeli LIGHT_MODEL_COLOR_CONTROL <SINGLE_COLOR,SEPARATE_SPECULAR_COLOR>",
    );
}

#[test]
fn color_material() {
    by_both(
        "ColorMaterial FRONT <AMBIENT,DIFFUSE,SPECULAR,EMISSION,AMBIENT_AND_DIFFUSE>; Enable COLOR_MATERIAL",
    );
}

#[test]
fn materials_that_change_inside_a_primitive_and_between_two() {
    alike(Leeway::Edges, &[&format!("{LIT}; Rectf 30 30 44 44; Materialfv FRONT DIFFUSE {{0 1 0 1}}; Begin TRIANGLES; Vertex2f 3 3
        Materialfv FRONT EMISSION {{1 0 0 1}}; Vertex2f 40 5; Materialfv FRONT DIFFUSE {{0 0 1 1}}; Vertex2f 9 41; End; Rectf 40 9 46 20")]);
}

#[test]
fn the_secondary_color() {
    alike(
        Leeway::Edges,
        &["<Enable COLOR_SUM,,Enable COLOR_SUM; Enable LIGHTING>; SecondaryColor3ub 90 20 140; @"],
    );
}

/// Mesa gets each of these wrong, so the answers are the specification's.
#[test]
fn popped_and_tracked_values_and_a_lamps_light_on_the_raster_position() {
    let mut oracle = Oracle::start();
    for (script, query, expected) in [
        ("PushAttrib CURRENT_BIT; Color3f 0 1 0; PopAttrib", "GetFloatv CURRENT_COLOR", [1.0; 4]),
        (
            "PushAttrib VIEWPORT_BIT; PushAttrib FOG_BIT; Viewport 1 2 3 4; PopAttrib; PopAttrib",
            "GetFloatv VIEWPORT",
            [0.0, 0.0, 48.0, 48.0],
        ),
        (
            "Enable COLOR_MATERIAL; Color3f 0 1 0; ColorMaterial BACK DIFFUSE; Color3f 1 0 0",
            "GetMaterialfv FRONT DIFFUSE",
            [0.0, 1.0, 0.0, 1.0],
        ),
        // Head on: 0.2 · 0.2 of ambient light, and 0.8 of diffuse.
        (
            "Translatef 0 0 -0.9; Lightfv LIGHT0 POSITION {0 0 0.5 1}; Enable LIGHTING; Enable LIGHT0; RasterPos2f 0 0",
            "GetFloatv CURRENT_RASTER_COLOR",
            [0.84, 0.84, 0.84, 1.0],
        ),
    ] {
        let outcome = oracle.play(Side::Layer, &format!("{script}; {query} out:4")).unwrap();
        let found = outcome.array_of(query);
        assert!(
            found.iter().zip(expected).all(|(own, right)| (own - right).abs() < 1e-4),
            "{script}: {found:?}"
        );
    }
}

#[test]
fn the_color_sum_is_clamped_before_fog() {
    let script = "Enable COLOR_SUM; SecondaryColor3f 1 1 1; Enable FOG; Fogi FOG_MODE LINEAR; Translatef 0 0 -0.5
        Rectf -1 -1 1 1; ReadPixels 9 9 1 1 RGBA FLOAT fout:4";
    let outcome = Oracle::start().play(Side::Layer, script).unwrap();
    assert!((outcome.array_of("ReadPixels")[0] - 0.5).abs() < 0.01);
}

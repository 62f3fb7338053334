use super::{PIXELS, assert_all_draw_alike as alike, each};
use crate::oracle::{Leeway, Oracle, Outcome};
use crate::support::c_programs::Side;

const STRAIGHT: &str =
    "Begin LINE_STRIP; Vertex2f 4.5 8.5; Vertex2f 40.5 8.5; Vertex2f 40.5 40.5; End";
const QUAD: &str = "Begin QUADS; Vertex2f 6.3 5.4; Vertex2f 41.3 8.4; EdgeFlag <1,0>; Vertex2f 43.2 40.3; EdgeFlag 1; Vertex2f 9.4 42.2; End";

#[test]
fn wide_lines_and_sized_points() {
    alike(
        Leeway::None,
        &[
            "PointSize <1,2,3.4,8,40>; Begin POINTS; Vertex2f 20.3 22.8; Color3f 1 0 0; Vertex2f 40.7 5.2; End",
        ],
    );
    alike(
        Leeway::Lines,
        &[
            &format!("LineWidth <2,3,6.6>; {STRAIGHT}"),
            "LineWidth <2,5>; Begin LINES; Vertex2f 4.2 8.3; Color3f 1 0 0; Vertex2f 43.1 20.2; Vertex2f 30.3 44.1; Vertex2f 12.2 14.4; End",
        ],
    );
}

#[test]
fn attenuated_points() {
    alike(Leeway::Edges, &[// Near the axis, since Mesa takes the depth for the distance.
        "MatrixMode PROJECTION; LoadIdentity; Ortho 0 0.048 0 0.048 0 50; PointSize 12; PointParameterfv POINT_DISTANCE_ATTENUATION {0.5 0.05 0.004}
        <,PointParameterf POINT_SIZE_MIN 7,PointParameterf POINT_SIZE_MAX 3>; Begin POINTS; Vertex3f 0.0093 0.0092 -9; Vertex3f 0.0303 0.0382 -38; End"]);
}

#[test]
fn a_stipple_runs_on_through_a_strip_and_starts_anew_for_each_separate_line() {
    let mut oracle = Oracle::start();
    for (width, factor, pattern) in [(1, 1, 0x0F37), (3, 2, 0x00F1), (1, 5, 0xAAAB)] {
        let draw = |primitive| {
            format!("{PIXELS}; LineWidth {width}; Enable LINE_STIPPLE; LineStipple {factor} {pattern}
            Begin {primitive}; Vertex2f 2.5 8.5; Vertex2f 13.5 8.5; Vertex2f 13.5 8.5; Vertex2f 44.5 8.5; End")
        };
        for (primitive, restart) in [("LINE_STRIP", 2), ("LINES", 13)] {
            let picture = oracle.assert_draws_alike(&draw(primitive), Leeway::Lines).picture;
            for x in 2..44 {
                let counted = x - if x < 13 { 2 } else { restart };
                assert_eq!(
                    picture.at(x, 8)[0] > 0.0,
                    pattern >> (counted / factor % 16) & 1 == 1,
                    "{primitive} {pattern:x} at {x}"
                );
            }
        }
    }
}

/// How coverage is spread is the driver's choice, but its sum is the area.
#[test]
fn smooth_points_and_lines_cover_their_area() {
    let mut oracle = Oracle::start();
    let area =
        |outcome: Outcome| outcome.picture.0.iter().map(|pixel| pixel[3] / 255.0).sum::<f64>();
    let cases = [
        ("PointSize 11; Begin POINTS; Vertex2f 20.3 22.8; End", std::f64::consts::PI * 5.5 * 5.5),
        ("LineWidth 1; Begin LINES; Vertex2f 5.2 6.1; Vertex2f 37.2 30.1; End", 40.0),
        ("LineWidth 4.5; Begin LINES; Vertex2f 5.2 6.1; Vertex2f 29.2 38.1; End", 180.0),
    ];
    for (draw, exact) in cases {
        let script = format!("{PIXELS}; Enable POINT_SMOOTH; Enable LINE_SMOOTH; {draw}");
        let [ours, mesa] =
            [Side::Layer, Side::Mesa].map(|side| area(oracle.play(side, &script).unwrap()));
        assert!(
            (ours / exact - 1.0).abs() < 0.02 && (mesa / ours - 1.0).abs() < 0.3,
            "{draw}: {ours}, {mesa} on Mesa"
        );
    }
}

#[test]
fn polygon_stipple_and_culling() {
    alike(
        Leeway::Edges,
        &[
            "PixelStorei UNPACK_LSB_FIRST <0,1>; PolygonStipple noise:128; Enable POLYGON_STIPPLE; GetPolygonStipple out:128; @",
            "Recti 40 40 44 44; Enable CULL_FACE; CullFace <FRONT,BACK,FRONT_AND_BACK>; FrontFace <CW,CCW>; @; Begin POINTS; Vertex2f 1.5 1.5; End",
        ],
    );
}

#[test]
fn polygon_modes_and_edge_flags() {
    alike(Leeway::Edges, &[
        &format!("PolygonMode FRONT <LINE,POINT,FILL>; PolygonMode BACK LINE; FrontFace <CW,CCW>; {QUAD}"),
        "PolygonMode FRONT LINE; EnableClientState VERTEX_ARRAY; EnableClientState EDGE_FLAG_ARRAY; EdgeFlagPointer 0 {1 0 1}
         VertexPointer 2 FLOAT 0 f{4.2 4.3 40.3 9.2 20.4 44.3}; DrawArrays TRIANGLES 0 3",
        "ClipPlane CLIP_PLANE0 {-1 -0.2 0 33}; Enable CLIP_PLANE0; PolygonMode FRONT LINE; @",
    ]);
}

#[test]
fn the_edges_of_a_strip_cannot_be_hidden() {
    let draw = |flag| {
        format!(
            "{PIXELS}; PolygonMode FRONT LINE; EdgeFlag {flag}; Begin TRIANGLE_STRIP; Vertex2f 4.2 4.3; Vertex2f 40.3 9.2; Vertex2f 20.4 44.3; End"
        )
    };
    // Mesa would hide them.
    Oracle::start().compare(&draw(0), &draw(1), Leeway::Edges).map(drop).unwrap();
}

#[test]
fn polygon_offset_in_each_mode() {
    let mut oracle = Oracle::start();
    for mode in each("<FILL,LINE,POINT>") {
        for offset in ["3 0", "-2 100"] {
            let script = format!(
                "{PIXELS}; Enable DEPTH_TEST; PolygonMode FRONT {mode}; Enable POLYGON_OFFSET_{mode}; PolygonOffset {offset}; {}",
                super::TRIANGLE
            );
            oracle.assert_draws_alike(&script, Leeway::Edges);
        }
    }
}

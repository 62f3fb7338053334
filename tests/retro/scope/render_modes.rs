use rasterlab::retro::names::{LINE_RESET_TOKEN, LINE_TOKEN};

use super::{PIXELS, TRIANGLE, each};
use crate::oracle::{Leeway, Oracle};
use crate::support::c_programs::Side;

#[test]
fn hit_records_with_depths_and_nested_names() {
    let mut oracle = Oracle::start();
    for script in each(&format!("{PIXELS}; SelectBuffer <40,9,0> out:40; RenderMode SELECT; InitNames; Recti 1 1 2 2; PushName 7; {TRIANGLE}
        PushName 8; Recti 60 60 70 70; LoadName 9; Begin LINES; Vertex3f -20 5 -1; Vertex3f 20 5 1; End; PopName; GetIntegerv NAME_STACK_DEPTH out:1
        Enable CULL_FACE; Recti 9 1 1 9; LoadName 3; RasterPos3f 5 5 0.5; RenderMode RENDER")) {
        // Mesa refuses a buffer of no size, which the specification does not.
        if !script.contains("SelectBuffer 0") {
            assert!(oracle.assert_agrees(&script, Leeway::None).picture.is_blank());
        } else {
            let outcome = oracle.play(Side::Layer, &script).unwrap();
            assert!(outcome.findings.iter().any(|own| own.call == "RenderMode RENDER" && own.values == [-1.0]));
        }
    }
}

#[test]
fn feedback_of_every_type_and_token() {
    let mut oracle = Oracle::start();
    for script in each(&format!("{PIXELS}; FeedbackBuffer 300 <2D,3D,3D_COLOR,3D_COLOR_TEXTURE> out:300; RenderMode FEEDBACK; {TRIANGLE}; PassThrough 4.5
        Begin LINES; Vertex2f -10 5; Color3f 0 1 0; Vertex2f 10 5; End; Begin POINTS; Vertex2f 3 3; Vertex2f 90 3; End; RasterPos2i 4 4
        Bitmap 1 1 0 0 2 0 {{128}}; DrawPixels 1 1 RED UNSIGNED_BYTE {{9}}; CopyPixels 0 0 1 1 COLOR; RenderMode RENDER")) {
        assert!(oracle.assert_agrees(&script, Leeway::None).picture.is_blank());
    }
}

#[test]
fn a_full_feedback_buffer_is_filled_to_its_end_and_the_layer_goes_on() {
    let script = format!(
        "{PIXELS}; FeedbackBuffer 5 2D out:9; RenderMode FEEDBACK; Begin POINTS; Vertex2i 1 2; Vertex2i 3 4; End; RenderMode RENDER; Recti 0 0 9 9"
    );
    Oracle::start().assert_draws_alike(&script, Leeway::None);
}

#[test]
fn a_line_token_says_where_the_stipple_starts_anew() {
    let mut oracle = Oracle::start();
    let corners = "Vertex2i 1 1; Vertex2i 9 1; Vertex2i 9 9; Vertex2i 1 9";
    for (primitive, resets) in
        [("LINES", "RR"), ("LINE_STRIP", "R--"), ("LINE_LOOP", "R---"), ("QUADS", "R---")]
    {
        let script = format!(
            "{PIXELS}; PolygonMode FRONT LINE; FeedbackBuffer 20 2D out:20; RenderMode FEEDBACK; Begin {primitive}; {corners}; End; RenderMode RENDER"
        );
        let outcome = oracle.play(Side::Layer, &script).unwrap();
        let tokens = outcome
            .array_of("FeedbackBuffer")
            .iter()
            .step_by(5)
            .take(resets.len())
            .map(|&token| token as u32);
        assert!(
            tokens.eq(resets.chars().map(|own| if own == 'R' {
                LINE_RESET_TOKEN
            } else {
                LINE_TOKEN
            })),
            "{primitive}"
        );
    }
}

use super::{PIXELS, assert_all_draw_alike as alike};
use crate::oracle::{Leeway, Oracle};

const STEP: &str = "Recti 1 1 4 9; Translatef 5 2 0";

#[test]
fn compiling_and_calling() {
    alike(
        Leeway::Edges,
        &[
            "NewList 1 <COMPILE,COMPILE_AND_EXECUTE>; Color3f 1 0 0; Recti 1 1 9 9; Translatef 9 9 0; EndList; Recti 30 1 35 5; CallList 1; CallList 1",
            // What it reads from memory is copied.
            "EnableClientState VERTEX_ARRAY; VertexPointer 2 FLOAT 0 f{3 3 40 5 20 40}; NewList 1 COMPILE; DrawArrays TRIANGLES 0 3; EndList; Poke f{40 40}; CallList 1",
            "NewList 1 COMPILE; RasterPos2i 5 5; DrawPixels 3 3 RGB UNSIGNED_BYTE noise:36; EndList; Poke {0 0 0 0}; PixelStorei UNPACK_ALIGNMENT 1; CallList 1",
            "NewList 1 COMPILE; Vertex2i 3 3; Color3f 1 0 0; Vertex2i 40 5; EndList; Begin TRIANGLES; CallList 1; Vertex2i 20 40; End",
        ],
    );
}

#[test]
fn call_lists_and_the_list_base() {
    alike(Leeway::None, &[&format!("NewList 300 COMPILE; Color3f 1 0 0; {STEP}; EndList; NewList 301 COMPILE; Color3f 0 1 0; {STEP}; EndList
        <ListBase 300; CallLists 3 UNSIGNED_BYTE {{0 1 0}},ListBase 301; CallLists 2 BYTE b{{-1 0}},CallLists 2 2_BYTES {{1 45 1 44}},\
        CallLists 1 3_BYTES {{0 1 44}},CallLists 2 FLOAT f{{300 301}},ListBase 1; CallLists 2 SHORT s{{300 299}}>
        IsList 301; DeleteLists 301 5; IsList 301; IsList 300; CallList 301")]);
}

#[test]
fn a_list_that_calls_itself_stops_at_the_nesting_limit() {
    let script = format!(
        "{PIXELS}; NewList 1 COMPILE; Translatef 1 0 0; CallList 1; EndList; CallList 1; GetFloatv MODELVIEW_MATRIX out:16"
    );
    let outcome = Oracle::start().play(crate::support::c_programs::Side::Layer, &script).unwrap();
    assert_eq!((outcome.array_of("MODELVIEW_MATRIX")[12], outcome.failed_calls().len()), (64.0, 0));
}

#[test]
fn a_large_list_repeated_under_other_matrices_colors_and_materials() {
    let strip: String = (0..150)
        .map(|n| format!("Vertex2f {} {};", f64::from(n / 2) * 0.27, 1 + n % 2 * 4))
        .collect();
    let repeats =
        "CallList 1; Translatef 2 6 0; CallList 1; Color3f 1 0 0; Translatef 2 6 0; CallList 1
        Materialfv FRONT EMISSION {0 0 1 1}; Rotatef 20 0 0 1; Translatef 2 6 0; CallList 1";
    alike(
        Leeway::Edges,
        &[&format!(
            "<,Enable LIGHTING; Enable LIGHT0; Enable COLOR_MATERIAL>; NewList 1 COMPILE; Begin TRIANGLE_STRIP; {strip} End; EndList; {repeats}"
        )],
    );
}

use super::assert_all_draw_alike as alike;
use crate::oracle::Leeway;

const LADDER: &str = "Color3f 1 0 0; Vertex2f 5.2 6.3; Color3f 0 1 0; Vertex2f 24.3 3.2; Color3f 0 0 1; Vertex2f 8.4 25.3
    Color3f 1 1 0; Vertex2f 30.2 22.4; Color3f 0 1 1; Vertex2f 12.3 43.2; Color3f 1 0 1; Vertex2f 40.3 41.4; Vertex2f 44.2 45.1";
const RING: &str = "Color3f 1 0 0; Vertex2f 15.2 4.3; Color3f 0 1 0; Vertex2f 33.3 5.2; Color3f 0 0 1; Vertex2f 44.4 20.3
    Color3f 1 1 0; Vertex2f 38.2 39.4; Color3f 0 1 1; Vertex2f 18.3 44.2; Color3f 1 0 1; Vertex2f 4.3 30.4; Vertex2f 3.2 15.1";
const ARRAYS: &str = "EnableClientState VERTEX_ARRAY; EnableClientState COLOR_ARRAY
    VertexPointer 2 SHORT 0 s{4 5 40 3 44 41 6 43 20 20}; ColorPointer 3 UNSIGNED_BYTE 0 noise:15";

#[test]
fn all_ten_primitives_smooth_and_flat() {
    alike(
        Leeway::Edges,
        &[
            &format!("ShadeModel <SMOOTH,FLAT>; Begin <TRIANGLE_STRIP,QUAD_STRIP>; {LADDER}; End"),
            &format!(
                "ShadeModel <SMOOTH,FLAT>; Begin <POINTS,LINES,LINE_STRIP,TRIANGLES,TRIANGLE_FAN,QUADS,POLYGON>; {RING}; End"
            ),
            &format!("ShadeModel <SMOOTH,FLAT>; Begin LINE_LOOP; {RING}; End"),
        ],
    );
}

#[test]
fn every_type_of_vertex_and_color() {
    alike(
        Leeway::None,
        &[
            "<Color3b 100 -5 50,Color4ub 9 200 90 77,Color3s 30000 9000 0,Color4us 60000 0 30000 999,Color3i 2e9 1e9 0,\
         Color3ui 4e9 1e9 2e9,Color4dv {0.2 1.5 -1 0.5},Color3ubv {255 128 0}>; Recti 4 5 30 40",
            "<Rectf 30.2 4.1 5.3 20.2,Rects 3 4 20 30,Rectdv {3 4} {40 9},Rectiv {9 9} {12 44}>",
            "Begin TRIANGLES; Vertex2s 3 4; Vertex4dv {81 10 0 2}; Vertex3iv {20 45 0}; End",
        ],
    );
}

#[test]
fn arrays_of_every_kind() {
    alike(Leeway::Edges, &[
        &format!("{ARRAYS}; <DrawArrays TRIANGLE_FAN 1 4,DrawElements TRIANGLES 6 UNSIGNED_BYTE {{0 1 4 4 2 3}},\
            DrawElements TRIANGLES 3 UNSIGNED_INT ui{{4 2 3}},DrawRangeElements TRIANGLES 1 4 3 UNSIGNED_SHORT us{{1 2 4}},\
            MultiDrawArrays TRIANGLES {{0 2}} {{3 3}} 2,Begin TRIANGLES; ArrayElement 3; ArrayElement 0; ArrayElement 2; End>"),
        &format!("{ARRAYS}; <VertexPointer 3 DOUBLE 32 d{{3 3 0 9 44 5 0 9 20 40 0}},VertexPointer 4 INT 0 i{{6 6 0 2 44 5 0 1 20 40 0 1}},\
            ColorPointer 4 UNSIGNED_SHORT 0 noise:24,ColorPointer 3 FLOAT 0 f{{1 0 0 0 1 0 0 0 1}},\
            VertexPointerEXT 2 FLOAT 0 3 f{{3 3 44 5 20 40}}>; DrawArrays TRIANGLES 0 3"),
        "InterleavedArrays C3F_V3F 0 f{1 0 0 3 3 0 0 1 0 44 5 0 0 0 1 20 40 0}; DrawArrays TRIANGLES 0 3",
        "Enable LIGHTING; Enable LIGHT0; InterleavedArrays T2F_N3F_V3F 36 f{0 0 0 0 1 3 3 0 9 0 0 0 0.6 0.8 44 5 0 9 0 0 1 0 0 20 40 0}
         DrawArrays TRIANGLES 0 3; GetIntegerv NORMAL_ARRAY_STRIDE out:1; IsEnabled TEXTURE_COORD_ARRAY; IsEnabled COLOR_ARRAY",
    ]);
}

#[test]
fn buffer_objects_and_mapping() {
    const BUFFERS: &str = "BindBuffer ARRAY_BUFFER 1; BufferData ARRAY_BUFFER 40 f{9 9 4 5 40 3 44 41 6 43} STATIC_DRAW
        BindBuffer ELEMENT_ARRAY_BUFFER 2; BufferData ELEMENT_ARRAY_BUFFER 6 {0 1 2 0 2 3} STATIC_DRAW
        EnableClientState VERTEX_ARRAY; VertexPointer 2 FLOAT 0 8; BindBuffer ARRAY_BUFFER 1";
    // The third draw of a buffer is from the layer's cache.
    const THRICE: &str = "DrawArrays TRIANGLES 0 3; DrawArrays TRIANGLES 0 3; DrawArrays TRIANGLES 0 3; Color3f 1 0 0";
    alike(Leeway::Edges, &[
        &format!("{BUFFERS}; DrawElements TRIANGLES 3 UNSIGNED_BYTE 3; GetBufferParameteriv ARRAY_BUFFER <BUFFER_SIZE,BUFFER_USAGE> out:1"),
        &format!("{BUFFERS}; {THRICE}; BufferSubData ARRAY_BUFFER 8 8 f{{20 30}}; DrawArrays TRIANGLES 0 3; GetBufferSubData ARRAY_BUFFER 4 8 fout:2"),
        &format!("{BUFFERS}; {THRICE}; MapBuffer ARRAY_BUFFER WRITE_ONLY; Poke f{{0 0 20 30}}
            GetBufferParameteriv ARRAY_BUFFER BUFFER_MAPPED out:1; UnmapBuffer ARRAY_BUFFER; DrawArrays TRIANGLES 0 3"),
        &format!("{BUFFERS}; {THRICE}; DeleteBuffers 1 {{1}}; IsBuffer 1; IsBuffer 2; GetIntegerv ARRAY_BUFFER_BINDING out:1"),
    ]);
}

#[test]
fn evaluators() {
    const SURFACE: &str =
        "Map2f MAP2_VERTEX_3 0 1 9 2 2 5 3 3 {4 4 0 3 25 0.9 6 44 0 40 3 0 45 22 -0.9 41 42 0}
        Enable MAP2_VERTEX_3; MapGrid2f 4 0 1 5 2 5";
    alike(Leeway::Lines, &[
        "Map1f MAP1_VERTEX_3 0 2 3 4 {3 3 0 10 60 0 30 -20 0 44 40 0}; Map1d MAP1_COLOR_4 0 2 4 2 {1 0 0 1 0 1 1 1}
         Enable MAP1_VERTEX_3; Enable MAP1_COLOR_4; MapGrid1f 12 0 2; Color3f 0 0 1; GetMapfv MAP1_COLOR_4 COEFF out:8
         <EvalMesh1 LINE 0 12,EvalMesh1 POINT 2 9,Begin LINES; EvalCoord1f 0.3; EvalPoint1 11; End>; GetFloatv CURRENT_COLOR out:4",
        &format!("{SURFACE}; EvalMesh2 <POINT,LINE> 0 4 1 5; GetMapiv MAP2_VERTEX_3 <ORDER,DOMAIN> out:4"),
        &format!("Enable LIGHTING; Enable LIGHT0; Enable AUTO_NORMAL; {SURFACE}; EvalMesh2 FILL 0 4 0 5"),
    ]);
}

use super::PIXELS;
use crate::oracle::registry::OPENGL;
use crate::oracle::{Leeway, Oracle};
use crate::support::c_programs::Side;

const WRONG: &str = "Begin 99 | End | Enable 7 | Disable FLAT | ShadeModel FILL | MatrixMode FLAT | PopMatrix | PopAttrib; PopAttrib; PushAttrib PIXEL_MODE_BIT
    | PopClientAttrib | Ortho 1 1 0 1 0 1 | Frustum -1 1 -1 1 0 1 | Viewport 0 0 -1 4 | Scissor 0 0 4 -1 | ClipPlane 7 {0 0 0 0} | Lightf 7 SPOT_CUTOFF 9
    | Lightf LIGHT0 SPOT_CUTOFF 91 | Lightf LIGHT0 SPOT_EXPONENT 129 | Lightf LIGHT0 LINEAR_ATTENUATION -1 | Lightf LIGHT0 SHININESS 1
    | Materialf FRONT SHININESS 129 | Materialf LEFT SHININESS 1 | LightModeli LIGHT_MODEL_COLOR_CONTROL FLAT | ColorMaterial FRONT SHININESS
    | PointSize 0 | LineWidth -1 | PointParameterf POINT_SIZE_MIN -1 | PolygonMode FRONT FLAT | CullFace CW | Fogf FOG_DENSITY -1 | Fogi FOG_MODE FLAT
    | Hint FOG NICEST | AlphaFunc KEEP 0 | StencilOp LESS KEEP KEEP | DepthFunc 0 | BlendFunc LESS ONE | BlendEquation ONE | LogicOp ONE | Clear 1
    | DrawBuffer RIGHT | DrawBuffer 7 | ReadBuffer BACK_RIGHT | Accum 7 1 | BindTexture 7 1 | BindTexture TEXTURE_1D 9; BindTexture TEXTURE_2D 9
    | ActiveTexture 7 | TexParameteri TEXTURE_2D TEXTURE_MAG_FILTER LINEAR_MIPMAP_LINEAR | TexParameteri TEXTURE_2D TEXTURE_BASE_LEVEL -1
    | TexEnvi TEXTURE_ENV RGB_SCALE 3 | TexEnvi TEXTURE_ENV COMBINE_ALPHA DOT3_RGB | TexEnvi TEXTURE_ENV OPERAND0_ALPHA SRC_COLOR
    | TexGeni R TEXTURE_GEN_MODE SPHERE_MAP | TexImage2D TEXTURE_1D 0 RGB 1 1 0 RGB BYTE 0 | TexImage2D TEXTURE_2D -1 RGB 1 1 0 RGB BYTE 0
    | TexImage2D TEXTURE_2D 0 7 1 1 0 RGB BYTE 0 | TexImage2D TEXTURE_2D 0 RGB -1 1 0 RGB BYTE 0 | TexImage2D TEXTURE_2D 0 RGB 4 4 2 RGB BYTE 0
    | TexImage2D TEXTURE_2D 0 RGB 65536 1 0 RGB BYTE noise:4 | TexImage2D TEXTURE_2D 0 RGB 1 1 0 RGBA UNSIGNED_SHORT_5_6_5 0
    | TexImage2D TEXTURE_2D 0 RGB 1 1 0 DEPTH_COMPONENT FLOAT 0 | TexImage2D TEXTURE_2D 0 DEPTH_COMPONENT16 1 1 0 STENCIL_INDEX INT 0
    | TexImage2D TEXTURE_CUBE_MAP_POSITIVE_X 0 RGB 1 2 0 RGB BYTE 0 | TexSubImage2D TEXTURE_2D 0 0 0 1 1 RGB BYTE noise:4
    | TexImage2D TEXTURE_2D 0 RGB 2 2 0 RGB BYTE 0; TexSubImage2D TEXTURE_2D 0 1 0 2 1 RGB BYTE noise:8 | CompressedTexImage2D TEXTURE_2D 0 COMPRESSED_RGB 4 4 0 8 noise:8
    | GenTextures -1 out:1 | PixelStorei PACK_ALIGNMENT 3 | PixelStorei UNPACK_SKIP_ROWS -1 | PixelMapfv PIXEL_MAP_I_TO_R 3 {0 0 0}
    | DrawPixels -1 1 RGB BYTE noise:4 | DrawPixels 1 1 RGB BITMAP noise:4 | DrawPixels 1 1 0x8227 UNSIGNED_SHORT_5_6_5 noise:4 | ReadPixels 0 0 1 1 7 BYTE out:4
    | CopyPixels 0 0 1 1 7 | Bitmap -1 1 0 0 0 0 0 | VertexPointer 1 FLOAT 0 0 | VertexPointer 2 BYTE 0 0 | NormalPointer FLOAT -4 0 | DrawArrays POINTS 0 -1
    | DrawElements POINTS 1 FLOAT noise:4 | DrawRangeElements POINTS 3 2 1 UNSIGNED_BYTE noise:4 | InterleavedArrays 7 0 0 | BufferData ARRAY_BUFFER 4 0 STATIC_DRAW
    | BindBuffer ARRAY_BUFFER 1; BufferSubData ARRAY_BUFFER 0 4 noise:4 | BindBuffer ARRAY_BUFFER 1; UnmapBuffer ARRAY_BUFFER | NewList 0 COMPILE | NewList 1 FLAT
    | EndList | GenLists -1 | CallLists 1 DOUBLE noise:8 | NewList 1 COMPILE; Enable 7; EndList; GetError; CallList 1 | RenderMode SELECT; RenderMode RENDER | RenderMode FEEDBACK; RenderMode RENDER
    | SelectBuffer 9 out:9; RenderMode SELECT; PopName; RenderMode RENDER | SelectBuffer 9 out:9; RenderMode SELECT; LoadName 1; RenderMode RENDER
    | Map1f MAP1_VERTEX_3 1 1 3 1 {0 0 0} | Map1f MAP1_VERTEX_3 0 1 2 1 {0 0 0} | MapGrid1f 0 0 1 | EvalMesh1 FILL 0 1 | EndQuery SAMPLES_PASSED
    | BeginQuery SAMPLES_PASSED 0 | GetQueryObjectiv 9 QUERY_RESULT out:1 | GetIntegerv 7 out:1 | GetMaterialfv FRONT_AND_BACK DIFFUSE out:4 | GetString 7";

#[test]
fn a_wrong_call_sets_mesas_error_and_the_layer_goes_on() {
    let mut oracle = Oracle::start();
    for wrong in WRONG.split('|').map(str::trim) {
        let script = format!(
            "{PIXELS}\n{wrong}{}\nRecti 1 1 9 9",
            if wrong == "Begin 99" { "; End" } else { "" }
        );
        let outcome = oracle.assert_agrees(&script, Leeway::None);
        assert!(outcome.failed_calls().len() == 1 && !outcome.picture.is_blank(), "{wrong}");
    }
}

#[test]
fn each_stack_overflows_at_the_depth_that_it_reports() {
    let mut oracle = Oracle::start();
    let stacks = [
        ("MODELVIEW", "", "PushMatrix", 1),
        ("PROJECTION", "MatrixMode PROJECTION", "PushMatrix", 1),
        ("TEXTURE", "MatrixMode TEXTURE", "PushMatrix", 1),
        // The oracle's own start has pushed once.
        ("ATTRIB", "", "PushAttrib PIXEL_MODE_BIT", 1),
        ("CLIENT_ATTRIB", "", "PushClientAttrib CLIENT_PIXEL_STORE_BIT", 0),
        ("NAME", "SelectBuffer 9 out:9; RenderMode SELECT", "PushName 1", 0),
    ];
    for (stack, start, push, depth) in stacks {
        let pushes = format!("{push}\n").repeat(70);
        let script = format!(
            "{start}\n{pushes}GetIntegerv MAX_{stack}_STACK_DEPTH out:1; GetIntegerv {stack}_STACK_DEPTH out:1"
        );
        let outcome = oracle.play(Side::Layer, &script).unwrap();
        let limit = outcome.array_of("MAX_")[0];
        assert_eq!(
            (outcome.array_of(&format!(" {stack}_STACK"))[0], outcome.failed_calls().len() as f64),
            (limit, 70.0 + f64::from(depth) - limit),
            "{stack}"
        );
        assert!(
            outcome
                .findings
                .iter()
                .any(|own| own.values == [f64::from(OPENGL.constants["STACK_OVERFLOW"])])
        );
    }
}

#[test]
fn a_call_between_begin_and_end_is_refused_and_the_primitive_goes_on() {
    let mut oracle = Oracle::start();
    let calls = "Begin POINTS,Enable FOG,Translatef 9 9 0,Clear COLOR_BUFFER_BIT,Recti 0 0 40 40,Flush,GetIntegerv DEPTH_FUNC out:1,IsEnabled DITHER,GetError,\
        GetString VENDOR,NewList 1 COMPILE,GenLists 1,BindTexture TEXTURE_2D 1,DrawArrays POINTS 0 1,RasterPos2i 1 1,PushAttrib FOG_BIT,RenderMode RENDER";
    for call in calls.split(',') {
        let outcome = oracle.assert_agrees(
            &format!(
                "{PIXELS}\nBegin TRIANGLES; Vertex2i 0 0; {call}; Vertex2i 9 0; Vertex2i 0 20; End"
            ),
            Leeway::None,
        );
        assert!(outcome.failed_calls().len() == 1 && !outcome.picture.is_blank(), "{call}");
    }
}

/// As Mesa does, and as programs rely on without knowing.
#[test]
fn one_value_for_a_parameter_of_four_is_no_error() {
    let script = "Materialf FRONT AMBIENT 1; LightModelf LIGHT_MODEL_AMBIENT 1; TexGenf S OBJECT_PLANE 1; GetTexGenfv S OBJECT_PLANE out:4";
    assert_eq!(Oracle::start().assert_agrees(script, Leeway::None).failed_calls(), [""; 0]);
}

#[test]
fn an_offset_that_is_given_for_a_pointer_is_an_error() {
    let script = "EnableClientState VERTEX_ARRAY; VertexPointer 2 FLOAT 0 16; DrawArrays POINTS 0 1\nReadPixels 0 0 1 1 RGBA FLOAT 2048";
    assert_eq!(Oracle::start().play(Side::Layer, script).unwrap().failed_calls().len(), 2);
}

#[test]
fn no_function_crashes_on_null_pointers_or_on_negative_or_huge_numbers() {
    let mut oracle = Oracle::start();
    // Sizes only count once a call's enums are right, so it gets a try with each of the usual ones.
    let enums = [
        "TEXTURE_2D RGBA UNSIGNED_BYTE",
        "RGBA UNSIGNED_BYTE",
        "TRIANGLES UNSIGNED_INT",
        "ARRAY_BUFFER STATIC_DRAW",
        "FLOAT",
        "MAP2_VERTEX_3",
        "LIGHT0 DIFFUSE",
    ];
    for (enums, number) in enums.iter().flat_map(|enums| {
        ["0", "1", "-1", "2147483647", "-2147483648"].map(|number| (enums, number))
    }) {
        // A huge mesh is right, and only takes long.
        let functions = OPENGL.functions.iter().filter(|own| {
            !own.name.starts_with("EvalMesh")
                && !["Begin", "NewList", "RenderMode"].contains(&own.name.as_str())
        });
        let call = |function: &crate::oracle::registry::Function| {
            let mut enums = enums.split(' ').cycle();
            let argument = |own: &String| {
                if own == "GLenum" {
                    enums.next().unwrap()
                } else if own.starts_with('*') {
                    "0"
                } else {
                    number
                }
            };
            format!(
                "{} {};",
                function.name,
                function.parameters.iter().map(argument).collect::<Vec<_>>().join(" ")
            )
        };
        let calls: String = functions.map(call).collect();
        let script =
            format!("PushAttrib ALL_ATTRIB_BITS; EnableClientState VERTEX_ARRAY; {calls} {calls}");
        assert!(oracle.play(Side::Layer, &script).is_ok(), "{enums} with {number}");
    }
}

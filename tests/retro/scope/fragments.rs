use super::assert_all_draw_alike as alike;
use crate::oracle::Leeway;

const BEHIND: &str = "ClearColor 0.3 0.6 0.2 0.6; Clear COLOR_BUFFER_BIT";

#[test]
fn three_fog_modes_from_depth_and_from_a_coordinate() {
    alike(Leeway::Edges, &[
        "Enable FOG; Fogi FOG_MODE <LINEAR,EXP,EXP2>; Fogf FOG_DENSITY 1.4; Fogf FOG_START 0.2; Fogfv FOG_COLOR {0.9 0.8 0.1 0}
         <Hint FOG_HINT NICEST,Fogi FOG_COORD_SRC FOG_COORD; FogCoordf 0.45,PolygonMode FRONT LINE>; @",
        // Linear fog is the same whether it is worked out at vertices or at fragments.
        "Enable FOG; Fogi FOG_MODE LINEAR; Hint FOG_HINT FASTEST; @",
    ]);
}

#[test]
fn alpha_depth_stencil_and_scissor_tests() {
    alike(Leeway::Edges, &[
        "Recti 40 40 44 44; Enable ALPHA_TEST; AlphaFunc <NEVER,LESS,LEQUAL,GREATER,GEQUAL,NOTEQUAL,EQUAL,ALWAYS> 0.6; @",
        "Recti 40 40 44 44; ClearDepth 0.75; Clear DEPTH_BUFFER_BIT; Enable DEPTH_TEST; DepthFunc <LESS,GEQUAL,NEVER>; DepthMask <0,1>; @",
        "ClearStencil 255; Clear STENCIL_BUFFER_BIT; Enable STENCIL_TEST; StencilMask 0x7F; StencilFunc NOTEQUAL 6 0x0F
         StencilOp KEEP KEEP <ZERO,REPLACE,INCR,DECR,INVERT,INCR_WRAP,DECR_WRAP>; Recti 0 0 20 20; @",
        "Enable SCISSOR_TEST; Scissor <9,-5> 7 20 30; ClearColor 0 0 1 1; Clear COLOR_BUFFER_BIT; @",
    ]);
}

#[test]
fn blending() {
    alike(
        Leeway::Edges,
        &[
            &format!(
                "{BEHIND}; Enable BLEND; BlendColor 0.9 0.3 0.5 0.4; <BlendFunc SRC_ALPHA ONE_MINUS_SRC_ALPHA,BlendFunc SRC_COLOR DST_COLOR,\
            BlendFunc SRC_ALPHA_SATURATE ONE,BlendFunc CONSTANT_COLOR ONE_MINUS_CONSTANT_ALPHA,BlendFuncSeparate ONE DST_ALPHA ZERO ONE_MINUS_DST_ALPHA>; @"
            ),
            &format!(
                "{BEHIND}; Enable BLEND; BlendFunc ONE ONE; BlendEquation <FUNC_SUBTRACT,FUNC_REVERSE_SUBTRACT,MIN,MAX>; @"
            ),
        ],
    );
}

#[test]
fn logic_ops_and_masks() {
    alike(Leeway::None, &[
        &format!("{BEHIND}; Recti 40 40 44 44; Enable COLOR_LOGIC_OP; Enable BLEND; LogicOp <CLEAR,AND,XOR,OR_REVERSE,NOOP,EQUIV,INVERT,NAND>
            Color4ub 201 77 13 150; Recti 4 4 30 30"),
        &format!("ColorMask <1 0 1 0,0 1 0 1>; {BEHIND}; Recti 4 4 30 30"),
    ]);
}

#[test]
fn occlusion_queries() {
    alike(Leeway::None, &["Enable DEPTH_TEST; Recti 0 0 10 48; BeginQuery SAMPLES_PASSED 3; GetQueryiv SAMPLES_PASSED CURRENT_QUERY out:1
        Recti 5 5 25 15; Enable BLEND; Recti 20 20 23 24; RasterPos3f 30 30 0.5; Bitmap 8 2 0 0 0 0 {255 0 0 0 129}; EndQuery SAMPLES_PASSED
        Recti 30 0 40 9; GetQueryObjectuiv 3 QUERY_RESULT out:1; GetQueryObjectiv 3 QUERY_RESULT_AVAILABLE out:1; IsQuery 3; DeleteQueries 1 {3}; IsQuery 3"]);
}

#[test]
fn the_accumulation_buffer() {
    let many = "Translatef 0.7 0.3 0; Clear COLOR_BUFFER_BIT; Recti 5 5 30 30; Accum ACCUM 0.025\n"
        .repeat(19);
    alike(Leeway::Edges, &[
        "@; Accum LOAD 0.5; <,Accum ADD 0.2,Accum MULT 0.6,Recti 0 0 20 20; Accum ACCUM -0.1; Accum ADD 0.1>; Accum RETURN <1,1.7>",
        "ClearAccum 0.1 0.2 0.3 0.4; Clear ACCUM_BUFFER_BIT; @; Enable SCISSOR_TEST; Scissor 9 9 20 20; Accum ACCUM 0.5; Accum MULT 0.5
         Disable SCISSOR_TEST; Accum RETURN 1",
        &format!("@; Accum LOAD 0.2; {many} Accum MULT 0.5; {many} Accum RETURN 0.8"),
    ]);
}

use super::assert_all_draw_alike as alike;
use crate::oracle::Leeway;

const TEXTURE: &str = "TexImage2D TEXTURE_2D 0 RGB 4 4 0 RGBA UNSIGNED_BYTE noise:64
    TexParameteri TEXTURE_2D TEXTURE_MIN_FILTER LINEAR; Enable TEXTURE_2D";

#[test]
fn matrix_stacks() {
    alike(Leeway::Edges, &[
        "MatrixMode <MODELVIEW,PROJECTION>; PushMatrix; <Rotatef 20 0.1 0 -1,Rotated 9 0 0 0,Scaled 0.5 0.8 1,Translatef 7 -3 0.2,\
         MultMatrixf {1 0.1 0 0 0 0.7 0 0.004 0 0 1 0 2 3 0 1},MultTransposeMatrixd {1 0.1 0 4 0 0.7 0 0 0 0 1 0 0 0 0 1}>
         GetFloatv MODELVIEW_MATRIX out:16; GetDoublev TRANSPOSE_PROJECTION_MATRIX out:16; @; PopMatrix; Rectf 1 1 5 5",
        "MatrixMode PROJECTION; LoadIdentity; Frustum -1 0.8 -0.7 1 1 9; MatrixMode MODELVIEW
         LoadTransposeMatrixf {0.1 0 0 -2 0 0.1 0 -2 0 0 3 -0.5 0 0 0 1}; @",
        "Viewport <5,-9> 7 30 50; DepthRange <0.2 0.7,1 0>; Enable DEPTH_TEST; @",
        &format!("{TEXTURE}; MatrixMode TEXTURE; Rotatef 30 0 0 1; MultMatrixf {{1 0 0 0.3 0 1 0 0 0 0 1 0 0 0 0 1}}; @"),
    ]);
}

#[test]
fn normalizing_and_rescaling() {
    alike(
        Leeway::Edges,
        &[
            "Enable LIGHTING; Enable LIGHT0; Scalef <0.9 0.9 0.9,1 0.7 1.1>; <,Enable NORMALIZE,Enable RESCALE_NORMAL>; @",
        ],
    );
}

#[test]
fn six_clip_planes() {
    alike(Leeway::Edges, &["PushMatrix; Translatef 24 24 0; Rotatef 10 0 0 1
        ClipPlane CLIP_PLANE0 {1 0 0 9}; ClipPlane CLIP_PLANE1 {-1 0 0 9}; ClipPlane CLIP_PLANE2 {0 1 0 12}
        ClipPlane CLIP_PLANE3 {0 -1 0 9}; ClipPlane CLIP_PLANE4 {1 1 0 14}; ClipPlane CLIP_PLANE5 {-1 1 5 15}; PopMatrix
        Enable CLIP_PLANE1; Enable CLIP_PLANE4; <,Enable CLIP_PLANE0; Enable CLIP_PLANE2; Enable CLIP_PLANE3; Enable CLIP_PLANE5>
        GetClipPlane CLIP_PLANE5 out:4; @"]);
}

#[test]
fn generated_texture_coordinates() {
    alike(Leeway::Edges, &[&format!("{TEXTURE}; Translatef 2 1 0; Enable TEXTURE_GEN_S; Enable TEXTURE_GEN_T
        TexGenfv S OBJECT_PLANE {{0.03 0 0 0}}; TexGendv T EYE_PLANE {{0.01 0.03 0 0}}; GetTexGenfv T EYE_PLANE out:4; Rotatef 5 0 0 1
        TexGeni S TEXTURE_GEN_MODE <OBJECT_LINEAR,SPHERE_MAP,NORMAL_MAP>; TexGeni T TEXTURE_GEN_MODE <EYE_LINEAR,SPHERE_MAP,REFLECTION_MAP>; @")]);
}

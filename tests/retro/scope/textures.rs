use super::{PIXELS, assert_all_draw_alike as alike};
use crate::oracle::{Leeway, Oracle};
use crate::support::c_programs::Side;

const PLAIN: &str = "Enable TEXTURE_2D; TexParameteri TEXTURE_2D TEXTURE_MIN_FILTER LINEAR";
const IMAGE: &str = "TexImage2D TEXTURE_2D 0 RGBA 4 4 0 RGBA UNSIGNED_BYTE noise:64";

#[test]
fn every_target_and_their_priority() {
    let faces: String = ["POSITIVE", "NEGATIVE"]
        .iter()
        .flat_map(|sign| ["X", "Y", "Z"].map(|axis| format!("{sign}_{axis}")))
        .zip(16..)
        .map(|(face, seed)| {
            format!(
                "TexImage2D TEXTURE_CUBE_MAP_{face} 0 RGB 2 2 0 RGBA UNSIGNED_BYTE noise:{seed};"
            )
        })
        .collect();
    alike(Leeway::Edges, &[&format!("TexImage1D TEXTURE_1D 0 RGB 4 0 RGBA UNSIGNED_BYTE noise:16; {IMAGE}
        TexImage3D TEXTURE_3D 0 RGBA 2 4 2 0 RGBA UNSIGNED_BYTE noise:64; {faces}
        TexSubImage1D TEXTURE_1D 0 1 1 RGB UNSIGNED_BYTE {{255 0 0}}; TexSubImage3D TEXTURE_3D 0 1 1 1 1 2 1 RGBA UNSIGNED_BYTE noise:8
        TexParameteri TEXTURE_1D TEXTURE_MIN_FILTER LINEAR; TexParameteri TEXTURE_2D TEXTURE_MIN_FILTER LINEAR
        TexParameteri TEXTURE_3D TEXTURE_MIN_FILTER LINEAR; TexParameteri TEXTURE_CUBE_MAP TEXTURE_MIN_FILTER LINEAR
        Enable TEXTURE_1D; <,Enable TEXTURE_2D,Enable TEXTURE_3D; Enable TEXTURE_2D,Enable TEXTURE_CUBE_MAP; Enable TEXTURE_3D>; @")]);
}

#[test]
fn every_base_format_in_every_mode() {
    alike(Leeway::Edges, &[
        &format!("{PLAIN}; TexImage2D TEXTURE_2D 0 <ALPHA,LUMINANCE8,2,INTENSITY,RGB8,4> 4 4 0 RGBA UNSIGNED_BYTE noise:64
            TexEnvi TEXTURE_ENV TEXTURE_ENV_MODE <REPLACE,MODULATE,BLEND,ADD>; TexEnvfv TEXTURE_ENV TEXTURE_ENV_COLOR {{0.9 0.1 0.6 0.2}}
            GetTexImage TEXTURE_2D 0 RGBA UNSIGNED_BYTE out:64; GetTexImage TEXTURE_2D 0 LUMINANCE_ALPHA FLOAT fout:32; @"),
        &format!("{PLAIN}; TexImage2D TEXTURE_2D 0 <RGB,RGBA> 4 4 0 BGRA UNSIGNED_BYTE noise:64; TexEnvi TEXTURE_ENV TEXTURE_ENV_MODE DECAL; @"),
    ]);
}

#[test]
fn depth_textures_and_shadows() {
    alike(Leeway::Edges, &[&format!("{PLAIN}; TexImage2D TEXTURE_2D 0 <DEPTH_COMPONENT 2 2 0 DEPTH_COMPONENT FLOAT f{{0.2 0.9 0.6 0.4}},\
        DEPTH24_STENCIL8_EXT 2 2 0 DEPTH_STENCIL_EXT UNSIGNED_INT_24_8_EXT noise:16>
        TexParameteri TEXTURE_2D TEXTURE_MAG_FILTER NEAREST; TexParameteri TEXTURE_2D DEPTH_TEXTURE_MODE <LUMINANCE,INTENSITY,ALPHA>
        <,TexParameteri TEXTURE_2D TEXTURE_COMPARE_MODE COMPARE_R_TO_TEXTURE; TexParameteri TEXTURE_2D TEXTURE_COMPARE_FUNC GREATER>
        GetTexImage TEXTURE_2D 0 DEPTH_COMPONENT FLOAT fout:4; GetTexLevelParameteriv TEXTURE_2D 0 0x88F1 out:1; @")]);
}

#[test]
fn a_cube_map_of_depths() {
    let face = |(n, face)| {
        format!(
            "TexImage2D TEXTURE_CUBE_MAP_{face} 0 DEPTH_COMPONENT 1 1 0 DEPTH_COMPONENT FLOAT f{{0.{n}}};"
        )
    };
    let faces: String = (3..).zip(super::each("<POSITIVE,NEGATIVE>_<X,Y,Z>")).map(face).collect();
    alike(Leeway::Edges, &[&format!("{faces} Enable TEXTURE_CUBE_MAP; @")]);
}

#[test]
fn every_wrap_mode_with_both_filters() {
    alike(Leeway::Edges, &[&format!("{PLAIN}; {IMAGE}; TexParameterfv TEXTURE_2D TEXTURE_BORDER_COLOR {{1 0 1 1}}
        TexParameteri TEXTURE_2D TEXTURE_WRAP_S <REPEAT,MIRRORED_REPEAT,CLAMP,CLAMP_TO_EDGE,CLAMP_TO_BORDER>
        TexParameteri TEXTURE_2D TEXTURE_WRAP_T CLAMP; <,TexParameteri TEXTURE_2D TEXTURE_MAG_FILTER NEAREST; TexParameteri TEXTURE_2D TEXTURE_MIN_FILTER NEAREST>; @")]);
}

/// Mesa drops a border. But a texture with one is the middle of a larger texture without.
#[test]
fn a_border_is_sampled_like_the_edge_of_a_larger_texture() {
    let mut oracle = Oracle::start();
    for (target, sides, texels) in [("1D", "6", 24), ("2D", "6 6", 144), ("3D", "6 6 6", 864)] {
        let script = |border, wrap, matrix| {
            format!("{PIXELS}; Enable TEXTURE_{target}
            TexImage{target} TEXTURE_{target} 0 RGBA {sides} {border} RGBA UNSIGNED_BYTE noise:{texels}
            TexParameteri TEXTURE_{target} TEXTURE_MIN_FILTER LINEAR; TexParameteri TEXTURE_{target} TEXTURE_WRAP_S {wrap}
            TexParameteri TEXTURE_{target} TEXTURE_WRAP_T {wrap}; TexParameteri TEXTURE_{target} TEXTURE_WRAP_R {wrap}
            MatrixMode TEXTURE; {matrix}; {}", super::TRIANGLE)
        };
        let larger = script(
            0,
            "CLAMP_TO_EDGE",
            "Translatef 0.16667 0.16667 0.16667; Scalef 0.66667 0.66667 0.66667",
        );
        oracle
            .compare(&script(1, "CLAMP_TO_BORDER", ""), &larger, Leeway::Edges)
            .map(drop)
            .unwrap_or_else(|why| panic!("{target}: {why}"));
        // Where no border can be reached, both agree as they are.
        oracle.assert_draws_alike(&script(1, "REPEAT", ""), Leeway::Edges);
    }
    // Under GL_CLAMP, the very edge is half border.
    let outcome = oracle.play(Side::Layer, &format!("{PIXELS}; {PLAIN}; TexParameteri TEXTURE_2D TEXTURE_WRAP_S CLAMP; PixelStorei UNPACK_ALIGNMENT 1
        TexImage2D TEXTURE_2D 0 LUMINANCE 3 3 1 LUMINANCE UNSIGNED_BYTE {{0 0 0 200 100 0 0 0 0}}; TexCoord2f -3 0.5; Recti 0 0 9 9"));
    assert_eq!(outcome.unwrap().picture.at(4, 4)[0], 150.0);
}

#[test]
fn mipmaps_given_and_generated() {
    const LEVELS: &str = "TexImage2D TEXTURE_2D 0 RGB 4 4 0 RGBA UNSIGNED_BYTE noise:64; TexImage2D TEXTURE_2D 1 RGB 2 2 0 RGBA UNSIGNED_BYTE noise:16";
    const SQUARE: &str = "Enable TEXTURE_2D; Begin QUADS; TexCoord2f 0.03 0.03; Vertex2i 0 0; TexCoord2f 16.03 0.03; Vertex2i 32 0
        TexCoord2f 16.03 16.03; Vertex2i 32 32; TexCoord2f 0.03 16.03; Vertex2i 0 32; End";
    alike(Leeway::Edges, &[
        &format!("{LEVELS}; TexImage2D TEXTURE_2D 2 RGB 1 1 0 RGB UNSIGNED_BYTE {{255 0 99}}; TexParameteri TEXTURE_2D TEXTURE_MIN_FILTER LINEAR_MIPMAP_<NEAREST,LINEAR>
            <,TexParameteri TEXTURE_2D TEXTURE_BASE_LEVEL 2,TexParameteri TEXTURE_2D TEXTURE_MAX_LEVEL 0,TexParameterf TEXTURE_2D TEXTURE_MIN_LOD 2,\
            TexParameterf TEXTURE_2D TEXTURE_LOD_BIAS 1,TexEnvf TEXTURE_FILTER_CONTROL TEXTURE_LOD_BIAS -1>; {SQUARE}"),
        // A level is missing, so the unit is as if disabled.
        &format!("{LEVELS}; {SQUARE}"),
        &format!("TexParameteri TEXTURE_2D GENERATE_MIPMAP 1; {IMAGE}; TexSubImage2D TEXTURE_2D 0 2 0 2 2 RGBA UNSIGNED_BYTE noise:16
            GetTexImage TEXTURE_2D 1 RGBA UNSIGNED_BYTE out:16; GetTexLevelParameteriv TEXTURE_2D 2 TEXTURE_WIDTH out:1; {SQUARE}"),
    ]);
}

#[test]
fn four_units_with_combiners() {
    let unit = |n| {
        format!("ActiveTexture TEXTURE{n}; BindTexture TEXTURE_2D 1{n}; {PLAIN}; MultiTexCoord2f TEXTURE{n} 0.{n} 0.7
        TexImage2D TEXTURE_2D 0 RGBA 2 2 0 RGBA UNSIGNED_BYTE noise:2{n}; TexEnvi TEXTURE_ENV TEXTURE_ENV_MODE {};", ["MODULATE", "ADD", "DECAL", "COMBINE"][n])
    };
    let units: String = (0..4).map(unit).collect();
    alike(Leeway::Edges, &[
        &format!("{units} TexEnvi TEXTURE_ENV SRC0_RGB TEXTURE0; TexEnvi TEXTURE_ENV COMBINE_RGB <REPLACE,MODULATE,ADD,ADD_SIGNED,INTERPOLATE,SUBTRACT,DOT3_RGB,DOT3_RGBA,DOT3_RGB_EXT>
            TexEnvfv TEXTURE_ENV TEXTURE_ENV_COLOR {{0.9 0.1 0.6 0.4}}; TexEnvi TEXTURE_ENV SRC1_RGB PRIMARY_COLOR; @"),
        &format!("{units} TexEnvi TEXTURE_ENV OPERAND1_RGB <ONE_MINUS_SRC_COLOR,SRC_ALPHA,ONE_MINUS_SRC_ALPHA>; TexEnvf TEXTURE_ENV RGB_SCALE 2
            TexEnvi TEXTURE_ENV COMBINE_ALPHA SUBTRACT; TexEnvi TEXTURE_ENV SRC1_ALPHA CONSTANT; TexEnvi TEXTURE_ENV ALPHA_SCALE 4
            GetTexEnviv TEXTURE_ENV OPERAND1_RGB out:1; @"),
    ]);
}

#[test]
fn copies_from_the_framebuffer() {
    alike(Leeway::Edges, &[&format!("Enable DEPTH_TEST; @; Disable DEPTH_TEST; CopyTexImage2D TEXTURE_2D 0 <RGBA,LUMINANCE,DEPTH_COMPONENT> 16 8 8 8 0
        CopyTexSubImage2D TEXTURE_2D 0 1 2 20 30 3 2; {PLAIN}; Clear COLOR_BUFFER_BIT; @")]);
}

#[test]
fn proxies_and_names() {
    Oracle::start().assert_agrees("TexImage2D PROXY_TEXTURE_2D 0 LUMINANCE8 64 32 0 RGB UNSIGNED_BYTE 0
        GetTexLevelParameteriv PROXY_TEXTURE_2D 0 TEXTURE_HEIGHT out:1; GetTexLevelParameteriv PROXY_TEXTURE_2D 0 TEXTURE_INTERNAL_FORMAT out:1
        GetTexLevelParameteriv TEXTURE_2D 0 TEXTURE_WIDTH out:1; TexImage2D PROXY_TEXTURE_2D 0 RGB 1048576 4 0 RGB UNSIGNED_BYTE 0
        GetTexLevelParameteriv PROXY_TEXTURE_2D 0 TEXTURE_HEIGHT out:1; IsTexture 5; BindTexture TEXTURE_2D 5; IsTexture 5
        PrioritizeTextures 1 {5} {0.25}; GetTexParameterfv TEXTURE_2D TEXTURE_PRIORITY out:1; AreTexturesResident 1 {5} out:1
        DeleteTextures 2 {5 0}; IsTexture 5; GetIntegerv TEXTURE_BINDING_2D out:1", Leeway::None);
}

use super::assert_all_draw_alike as alike;
use crate::oracle::Leeway;

const RASTER: &str = "GetFloatv CURRENT_RASTER_POSITION out:4; GetFloatv CURRENT_RASTER_COLOR out:4
    GetFloatv CURRENT_RASTER_TEXTURE_COORDS out:4; GetFloatv CURRENT_RASTER_DISTANCE out:1; GetBooleanv CURRENT_RASTER_POSITION_VALID out:1";

#[test]
fn raster_and_window_positions() {
    alike(Leeway::None, &[
        &format!("Color3f 1 0.5 0; TexCoord2f 0.3 2; Translatef 2 3 0; <,Enable LIGHTING; Enable LIGHT0>; DepthRange 0.2 0.6
            <RasterPos2i 9 20,RasterPos4f 30.5 9.4 1 2,WindowPos3f -3 7.2 0.5,WindowPos2s 9 9>; Color3f 0 0 1; Bitmap 16 9 0 0 5 1 noise:36; {RASTER}"),
        "Recti 0 0 3 3; RasterPos2i -1 9; Bitmap 16 9 0 0 5 1 noise:36; DrawPixels 4 4 RGBA UNSIGNED_BYTE noise:64; GetBooleanv CURRENT_RASTER_POSITION_VALID out:1",
    ]);
}

#[test]
fn bitmaps() {
    alike(
        Leeway::None,
        &[
            "RasterPos2f 10.3 12.7; <,PixelStorei UNPACK_ALIGNMENT 1,PixelStorei UNPACK_LSB_FIRST 1; PixelStorei UNPACK_SKIP_PIXELS 3,\
         PixelStorei UNPACK_ROW_LENGTH 40; PixelStorei UNPACK_SKIP_ROWS 2>; Bitmap 13 11 1.5 2 9 3 noise:120; Bitmap 0 0 0 0 4 4 0; Bitmap 30 30 0 0 0 0 noise:260",
            "WindowPos2i -20 -20; Bitmap 600 90 0 0 0 0 noise:6840",
            "Enable FOG; Fogi FOG_COORD_SRC FOG_COORD; Enable DEPTH_TEST; Recti 0 0 20 48; RasterPos3f 12 9 -0.5; Bitmap 16 9 0 0 0 0 noise:36",
        ],
    );
}

#[test]
fn overlapping_bitmaps_each_count() {
    let mut oracle = crate::oracle::Oracle::start();
    let draw = |between| {
        format!(
            "Enable BLEND; BlendFunc ONE ONE; Color3f 0.3 0.2 0.1; WindowPos2i 9 9; Bitmap 16 9 0 0 3 0 noise:36; {between}; Bitmap 16 9 0 0 0 0 noise:37"
        )
    };
    // Mesa would gather the two into one.
    oracle.compare(&draw(""), &draw("Finish"), Leeway::None).map(drop).unwrap();
}

#[test]
fn drawing_and_reading_every_format_and_type() {
    alike(
        Leeway::None,
        &[
            "RasterPos2i 3 3; DrawPixels 3 3 <RGBA,RGB,BGRA,BGR,RED,GREEN,BLUE,ALPHA,LUMINANCE,LUMINANCE_ALPHA,0x8227> UNSIGNED_<BYTE,SHORT,INT> noise:144",
            "RasterPos2i 3 3; DrawPixels 3 3 <RGB UNSIGNED_BYTE_3_3_2,RGB UNSIGNED_BYTE_2_3_3_REV,RGB UNSIGNED_SHORT_5_6_5,RGB UNSIGNED_SHORT_5_6_5_REV,\
         RGBA UNSIGNED_SHORT_4_4_4_4,BGRA UNSIGNED_SHORT_4_4_4_4_REV,RGBA UNSIGNED_SHORT_5_5_5_1,BGRA UNSIGNED_SHORT_1_5_5_5_REV,RGBA UNSIGNED_INT_8_8_8_8,\
         BGRA UNSIGNED_INT_8_8_8_8_REV,RGBA UNSIGNED_INT_10_10_10_2,RGBA UNSIGNED_INT_2_10_10_10_REV,RGB BYTE,RGB SHORT,RGB INT> noise:144",
            "Color4ub 60 20 110 204; Recti 0 0 9 9; ReadPixels 7 8 3 2 <RGB,BGRA,ALPHA,LUMINANCE> <UNSIGNED_BYTE out:32,SHORT sout:32,UNSIGNED_INT uiout:32,FLOAT fout:32>",
            "Color4ub 255 0 255 0; Recti 0 0 9 9; ReadPixels 7 8 3 2 <RGB UNSIGNED_BYTE_2_3_3_REV,RGB UNSIGNED_SHORT_5_6_5,BGRA UNSIGNED_INT_10_10_10_2> out:32",
        ],
    );
}

#[test]
fn depth_stencil_and_index_pixels() {
    alike(Leeway::None, &[
        "Enable DEPTH_TEST; RasterPos2i 3 3; PixelTransferf DEPTH_SCALE <1,0.5>; DrawPixels 5 4 DEPTH_COMPONENT UNSIGNED_SHORT noise:48
         ReadPixels 3 3 2 2 DEPTH_COMPONENT UNSIGNED_SHORT usout:4",
        "RasterPos2i 3 3; StencilMask <255,0x3C>; DrawPixels 5 4 STENCIL_INDEX UNSIGNED_BYTE noise:32
         <,PixelTransferi INDEX_SHIFT -1; PixelTransferi INDEX_OFFSET 3,PixelMapuiv PIXEL_MAP_S_TO_S 4 {9 200 3 77}; PixelTransferi MAP_STENCIL 1>
         ReadPixels 3 3 4 2 STENCIL_INDEX UNSIGNED_SHORT out:16",
        "RasterPos2i 3 3; DrawPixels 4 4 DEPTH_STENCIL_EXT UNSIGNED_INT_24_8_EXT noise:64; RasterPos2i 20 20; CopyPixels 3 3 4 4 DEPTH_STENCIL_EXT
         ReadPixels 20 20 2 2 DEPTH_STENCIL_EXT UNSIGNED_INT_24_8_EXT uiout:4",
        "PixelMapfv PIXEL_MAP_I_TO_R 2 {0.2 1}; PixelMapusv PIXEL_MAP_I_TO_G 4 {0 20000 40000 60000}; RasterPos2i 3 3
         DrawPixels <20 1 COLOR_INDEX BITMAP,8 4 COLOR_INDEX UNSIGNED_BYTE> noise:48; GetPixelMapfv PIXEL_MAP_I_TO_G out:4",
    ]);
}

#[test]
fn store_transfer_maps_and_zoom() {
    alike(Leeway::None, &[
        "RasterPos2i 20 20; <PixelStorei UNPACK_ALIGNMENT 8,PixelStorei UNPACK_SWAP_BYTES 1,PixelStorei UNPACK_ROW_LENGTH 7; PixelStorei UNPACK_SKIP_PIXELS 2; PixelStoref UNPACK_SKIP_ROWS 0.6,\
         PixelTransferf RED_SCALE 0.5; PixelTransferf BLUE_BIAS 0.3,\
         PixelZoom 3 2,PixelZoom -2 -1>; DrawPixels 3 4 RGB UNSIGNED_SHORT noise:240",
        "@; PushClientAttrib CLIENT_PIXEL_STORE_BIT; PixelStorei PACK_ROW_LENGTH 5; PixelStorei PACK_SKIP_PIXELS 1; PixelStorei PACK_SKIP_ROWS 1
         <,PixelTransferf GREEN_SCALE 0.5,PixelMapfv PIXEL_MAP_G_TO_G 3 {1 0.2 0.6}; PixelTransferi MAP_COLOR 1>
         ReadPixels <20 20,-1 -1,46 47> 3 2 RGB UNSIGNED_BYTE out:64; PopClientAttrib",
        "TexImage2D TEXTURE_2D 0 RGB 1 1 0 RGB UNSIGNED_BYTE {250 90 20}; Enable TEXTURE_2D; RasterPos2i 3 3; DrawPixels 4 4 RGBA UNSIGNED_BYTE noise:64",
    ]);
}

#[test]
fn copying_pixels() {
    alike(Leeway::Edges, &["Enable STENCIL_TEST; StencilOp INCR INCR INCR; Enable DEPTH_TEST; @; Disable STENCIL_TEST; DepthFunc ALWAYS
        RasterPos2i 14 12; PixelZoom <1 1,2 1>; CopyPixels 8 6 15 20 <COLOR,STENCIL>"]);
}

/// A front buffer needs a window: see programs/contexts.c.
#[test]
fn draw_and_read_buffers() {
    alike(
        Leeway::None,
        &[
            "Recti 0 0 4 4; DrawBuffer <BACK_LEFT,NONE>; Enable DEPTH_TEST; Color3f 1 0.5 0; Recti 2 2 20 20; ReadBuffer BACK_LEFT",
        ],
    );
}

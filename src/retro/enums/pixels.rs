//! The enums of pixel rectangles.

super::enums! {
    /// The components of a pixel in a program's memory.
    PixelFormat {
        Rgba RGBA, Rgb RGB, Bgra BGRA, Bgr BGR, Red RED, Green GREEN, Blue BLUE, Alpha ALPHA,
        Luminance LUMINANCE, LuminanceAlpha LUMINANCE_ALPHA, ColorIndex COLOR_INDEX,
        StencilIndex STENCIL_INDEX, DepthComponent DEPTH_COMPONENT, Rg RG,
        DepthStencil DEPTH_STENCIL,
    }

    /// How those components are stored.
    PixelType {
        Byte BYTE, UnsignedByte UNSIGNED_BYTE, Short SHORT, UnsignedShort UNSIGNED_SHORT, Int INT,
        UnsignedInt UNSIGNED_INT, Float FLOAT, Bitmap BITMAP,
        UnsignedByte332 UNSIGNED_BYTE_3_3_2, UnsignedByte233Rev UNSIGNED_BYTE_2_3_3_REV,
        UnsignedShort565 UNSIGNED_SHORT_5_6_5, UnsignedShort565Rev UNSIGNED_SHORT_5_6_5_REV,
        UnsignedShort4444 UNSIGNED_SHORT_4_4_4_4, UnsignedShort4444Rev UNSIGNED_SHORT_4_4_4_4_REV,
        UnsignedShort5551 UNSIGNED_SHORT_5_5_5_1, UnsignedShort1555Rev UNSIGNED_SHORT_1_5_5_5_REV,
        UnsignedInt8888 UNSIGNED_INT_8_8_8_8, UnsignedInt8888Rev UNSIGNED_INT_8_8_8_8_REV,
        UnsignedInt1010102 UNSIGNED_INT_10_10_10_2,
        UnsignedInt2101010Rev UNSIGNED_INT_2_10_10_10_REV, UnsignedInt248 UNSIGNED_INT_24_8,
    }

    /// The buffer that `copy_pixels` copies within.
    CopyType { Color COLOR, Depth DEPTH, Stencil STENCIL, DepthAndStencil DEPTH_STENCIL }

    /// How pixels lie in a program's memory.
    PixelStore {
        UnpackSwapBytes UNPACK_SWAP_BYTES, UnpackLsbFirst UNPACK_LSB_FIRST,
        UnpackRowLength UNPACK_ROW_LENGTH, UnpackImageHeight UNPACK_IMAGE_HEIGHT,
        UnpackSkipPixels UNPACK_SKIP_PIXELS, UnpackSkipRows UNPACK_SKIP_ROWS,
        UnpackSkipImages UNPACK_SKIP_IMAGES, UnpackAlignment UNPACK_ALIGNMENT,
        PackSwapBytes PACK_SWAP_BYTES, PackLsbFirst PACK_LSB_FIRST,
        PackRowLength PACK_ROW_LENGTH, PackImageHeight PACK_IMAGE_HEIGHT,
        PackSkipPixels PACK_SKIP_PIXELS, PackSkipRows PACK_SKIP_ROWS,
        PackSkipImages PACK_SKIP_IMAGES, PackAlignment PACK_ALIGNMENT,
    }

    /// How pixels are changed on their way in or out.
    PixelTransfer {
        RedScale RED_SCALE, GreenScale GREEN_SCALE, BlueScale BLUE_SCALE, AlphaScale ALPHA_SCALE,
        DepthScale DEPTH_SCALE, RedBias RED_BIAS, GreenBias GREEN_BIAS, BlueBias BLUE_BIAS,
        AlphaBias ALPHA_BIAS, DepthBias DEPTH_BIAS, IndexShift INDEX_SHIFT,
        IndexOffset INDEX_OFFSET, MapColor MAP_COLOR, MapStencil MAP_STENCIL,
    }

    /// A look-up table for pixels.
    PixelMap {
        IToI PIXEL_MAP_I_TO_I, SToS PIXEL_MAP_S_TO_S, IToR PIXEL_MAP_I_TO_R, IToG PIXEL_MAP_I_TO_G,
        IToB PIXEL_MAP_I_TO_B, IToA PIXEL_MAP_I_TO_A, RToR PIXEL_MAP_R_TO_R, GToG PIXEL_MAP_G_TO_G,
        BToB PIXEL_MAP_B_TO_B, AToA PIXEL_MAP_A_TO_A,
    }
}

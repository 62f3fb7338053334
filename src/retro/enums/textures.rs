//! The enums of textures.

super::enums! {
    /// A kind of texture object.
    TextureTarget {
        Texture1D TEXTURE_1D, Texture2D TEXTURE_2D, Texture3D TEXTURE_3D,
        TextureCubeMap TEXTURE_CUBE_MAP,
    }

    /// What an image is given to: a texture, a face of a cube map, or a proxy that only tries it.
    ImageTarget {
        Image1D TEXTURE_1D, Image2D TEXTURE_2D, Image3D TEXTURE_3D,
        PositiveX TEXTURE_CUBE_MAP_POSITIVE_X, NegativeX TEXTURE_CUBE_MAP_NEGATIVE_X,
        PositiveY TEXTURE_CUBE_MAP_POSITIVE_Y, NegativeY TEXTURE_CUBE_MAP_NEGATIVE_Y,
        PositiveZ TEXTURE_CUBE_MAP_POSITIVE_Z, NegativeZ TEXTURE_CUBE_MAP_NEGATIVE_Z,
        Proxy1D PROXY_TEXTURE_1D, Proxy2D PROXY_TEXTURE_2D, Proxy3D PROXY_TEXTURE_3D,
        ProxyCubeMap PROXY_TEXTURE_CUBE_MAP,
    }

    /// The components that a texture keeps. Each has 8 bits, or for depth 24, whatever is asked.
    InternalFormat {
        Alpha ALPHA, Alpha4 ALPHA4, Alpha8 ALPHA8, Alpha12 ALPHA12, Alpha16 ALPHA16,
        CompressedAlpha COMPRESSED_ALPHA,
        Luminance LUMINANCE, Components1 _1, Luminance4 LUMINANCE4, Luminance8 LUMINANCE8, Luminance12 LUMINANCE12,
        Luminance16 LUMINANCE16, CompressedLuminance COMPRESSED_LUMINANCE,
        LuminanceAlpha LUMINANCE_ALPHA, Components2 _2, Luminance4Alpha4 LUMINANCE4_ALPHA4,
        Luminance6Alpha2 LUMINANCE6_ALPHA2, Luminance8Alpha8 LUMINANCE8_ALPHA8,
        Luminance12Alpha4 LUMINANCE12_ALPHA4, Luminance12Alpha12 LUMINANCE12_ALPHA12,
        Luminance16Alpha16 LUMINANCE16_ALPHA16, CompressedLuminanceAlpha COMPRESSED_LUMINANCE_ALPHA,
        Intensity INTENSITY, Intensity4 INTENSITY4, Intensity8 INTENSITY8, Intensity12 INTENSITY12,
        Intensity16 INTENSITY16, CompressedIntensity COMPRESSED_INTENSITY,
        Rgb RGB, Components3 _3, R3G3B2 R3_G3_B2, Rgb4 RGB4, Rgb5 RGB5, Rgb8 RGB8, Rgb10 RGB10, Rgb12 RGB12,
        Rgb16 RGB16, CompressedRgb COMPRESSED_RGB,
        Rgba RGBA, Components4 _4, Rgba2 RGBA2, Rgba4 RGBA4, Rgb5A1 RGB5_A1, Rgba8 RGBA8, Rgb10A2 RGB10_A2,
        Rgba12 RGBA12, Rgba16 RGBA16, CompressedRgba COMPRESSED_RGBA,
        DepthComponent DEPTH_COMPONENT, DepthComponent16 DEPTH_COMPONENT16,
        DepthComponent24 DEPTH_COMPONENT24, DepthComponent32 DEPTH_COMPONENT32,
        DepthComponent32F DEPTH_COMPONENT32F, DepthStencil DEPTH_STENCIL,
        Depth24Stencil8 DEPTH24_STENCIL8, Depth32FStencil8 DEPTH32F_STENCIL8,
    }

    /// How a value is found between texels, and between mipmap levels.
    Filter {
        Nearest NEAREST, Linear LINEAR, NearestMipmapNearest NEAREST_MIPMAP_NEAREST,
        LinearMipmapNearest LINEAR_MIPMAP_NEAREST, NearestMipmapLinear NEAREST_MIPMAP_LINEAR,
        LinearMipmapLinear LINEAR_MIPMAP_LINEAR,
    }

    /// What a texture coordinate outside 0 to 1 finds.
    Wrap {
        Repeat REPEAT, MirroredRepeat MIRRORED_REPEAT, Clamp CLAMP, ClampToEdge CLAMP_TO_EDGE,
        ClampToBorder CLAMP_TO_BORDER,
    }

    /// Whether a depth texture is compared with the r coordinate.
    CompareMode { NoComparison NONE, CompareRToTexture COMPARE_R_TO_TEXTURE }

    /// A texture coordinate.
    Coord { S S, T T, R R, Q Q }

    /// How a texture coordinate is generated.
    TexGenMode {
        ObjectLinear OBJECT_LINEAR, EyeLinear EYE_LINEAR, SphereMap SPHERE_MAP,
        ReflectionMap REFLECTION_MAP, NormalMap NORMAL_MAP,
    }

    /// How a texel and the fragment's color become one.
    EnvMode { Replace REPLACE, Modulate MODULATE, Decal DECAL, Blend BLEND, Add ADD, Combine COMBINE }

    /// The half of a color that a combiner makes.
    Combiner { CombineRgb COMBINE_RGB, CombineAlpha COMBINE_ALPHA }

    /// What a combiner does with its arguments.
    CombineFunction {
        Replace REPLACE, Modulate MODULATE, Add ADD, AddSigned ADD_SIGNED, Interpolate INTERPOLATE,
        Subtract SUBTRACT, Dot3Rgb DOT3_RGB, Dot3Rgba DOT3_RGBA,
        Dot3RgbExt DOT3_RGB_EXT, Dot3RgbaExt DOT3_RGBA_EXT,
    }

    /// Where a combiner's argument comes from.
    CombineSource {
        Texture0 TEXTURE0, Texture1 TEXTURE1, Texture2 TEXTURE2, Texture3 TEXTURE3,
        Texture TEXTURE, Constant CONSTANT, PrimaryColor PRIMARY_COLOR, Previous PREVIOUS,
    }

    /// What of its source a combiner's argument is.
    Operand {
        SrcColor SRC_COLOR, OneMinusSrcColor ONE_MINUS_SRC_COLOR, SrcAlpha SRC_ALPHA,
        OneMinusSrcAlpha ONE_MINUS_SRC_ALPHA,
    }

    /// A texture unit.
    Unit { Texture0 TEXTURE0, Texture1 TEXTURE1, Texture2 TEXTURE2, Texture3 TEXTURE3 }
}

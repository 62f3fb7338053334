//! The enums of vertices, transforms, lighting, lists and render modes.

super::enums! {
    /// How vertices are joined.
    Primitive {
        Points POINTS, Lines LINES, LineLoop LINE_LOOP, LineStrip LINE_STRIP, Triangles TRIANGLES,
        TriangleStrip TRIANGLE_STRIP, TriangleFan TRIANGLE_FAN, Quads QUADS, QuadStrip QUAD_STRIP,
        Polygon POLYGON,
    }

    /// What can be enabled.
    Capability {
        Lighting LIGHTING, ColorMaterial COLOR_MATERIAL,
        Light0 LIGHT0, Light1 LIGHT1, Light2 LIGHT2, Light3 LIGHT3,
        Light4 LIGHT4, Light5 LIGHT5, Light6 LIGHT6, Light7 LIGHT7,
        Normalize NORMALIZE, RescaleNormal RESCALE_NORMAL,
        ClipPlane0 CLIP_PLANE0, ClipPlane1 CLIP_PLANE1, ClipPlane2 CLIP_PLANE2,
        ClipPlane3 CLIP_PLANE3, ClipPlane4 CLIP_PLANE4, ClipPlane5 CLIP_PLANE5,
        Fog FOG, ColorSum COLOR_SUM, PointSmooth POINT_SMOOTH,
        LineSmooth LINE_SMOOTH, LineStipple LINE_STIPPLE,
        CullFace CULL_FACE, PolygonSmooth POLYGON_SMOOTH, PolygonStipple POLYGON_STIPPLE,
        PolygonOffsetPoint POLYGON_OFFSET_POINT, PolygonOffsetLine POLYGON_OFFSET_LINE,
        PolygonOffsetFill POLYGON_OFFSET_FILL,
        Multisample MULTISAMPLE, SampleAlphaToCoverage SAMPLE_ALPHA_TO_COVERAGE,
        SampleAlphaToOne SAMPLE_ALPHA_TO_ONE, SampleCoverage SAMPLE_COVERAGE,
        ScissorTest SCISSOR_TEST, StencilTest STENCIL_TEST, DepthTest DEPTH_TEST,
        AlphaTest ALPHA_TEST, Blend BLEND, Dither DITHER,
        IndexLogicOp INDEX_LOGIC_OP, ColorLogicOp COLOR_LOGIC_OP,
        AutoNormal AUTO_NORMAL,
        Map1Color4 MAP1_COLOR_4, Map1Index MAP1_INDEX, Map1Normal MAP1_NORMAL,
        Map1TextureCoord1 MAP1_TEXTURE_COORD_1, Map1TextureCoord2 MAP1_TEXTURE_COORD_2,
        Map1TextureCoord3 MAP1_TEXTURE_COORD_3, Map1TextureCoord4 MAP1_TEXTURE_COORD_4,
        Map1Vertex3 MAP1_VERTEX_3, Map1Vertex4 MAP1_VERTEX_4,
        Map2Color4 MAP2_COLOR_4, Map2Index MAP2_INDEX, Map2Normal MAP2_NORMAL,
        Map2TextureCoord1 MAP2_TEXTURE_COORD_1, Map2TextureCoord2 MAP2_TEXTURE_COORD_2,
        Map2TextureCoord3 MAP2_TEXTURE_COORD_3, Map2TextureCoord4 MAP2_TEXTURE_COORD_4,
        Map2Vertex3 MAP2_VERTEX_3, Map2Vertex4 MAP2_VERTEX_4,
        Texture1D TEXTURE_1D, Texture2D TEXTURE_2D, Texture3D TEXTURE_3D,
        TextureCubeMap TEXTURE_CUBE_MAP,
        TextureGenS TEXTURE_GEN_S, TextureGenT TEXTURE_GEN_T,
        TextureGenR TEXTURE_GEN_R, TextureGenQ TEXTURE_GEN_Q,
    }

    /// A vertex array.
    Array {
        VertexArray VERTEX_ARRAY, NormalArray NORMAL_ARRAY, ColorArray COLOR_ARRAY,
        SecondaryColorArray SECONDARY_COLOR_ARRAY, FogCoordArray FOG_COORD_ARRAY,
        IndexArray INDEX_ARRAY, EdgeFlagArray EDGE_FLAG_ARRAY,
        TextureCoordArray TEXTURE_COORD_ARRAY,
    }

    /// The type of an array's numbers.
    DataType {
        Byte BYTE, UnsignedByte UNSIGNED_BYTE, Short SHORT, UnsignedShort UNSIGNED_SHORT, Int INT,
        UnsignedInt UNSIGNED_INT, Float FLOAT, Double DOUBLE,
    }

    /// What each vertex of an interleaved array holds.
    Interleaving {
        V2f V2F, V3f V3F, C4ubV2f C4UB_V2F, C4ubV3f C4UB_V3F, C3fV3f C3F_V3F, N3fV3f N3F_V3F,
        C4fN3fV3f C4F_N3F_V3F, T2fV3f T2F_V3F, T4fV4f T4F_V4F, T2fC4ubV3f T2F_C4UB_V3F,
        T2fC3fV3f T2F_C3F_V3F, T2fN3fV3f T2F_N3F_V3F, T2fC4fN3fV3f T2F_C4F_N3F_V3F,
        T4fC4fN3fV4f T4F_C4F_N3F_V4F,
    }

    /// Where a buffer object is bound.
    BufferTarget { ArrayBuffer ARRAY_BUFFER, ElementArrayBuffer ELEMENT_ARRAY_BUFFER }

    /// How a buffer object is expected to be used.
    Usage {
        StreamDraw STREAM_DRAW, StreamRead STREAM_READ, StreamCopy STREAM_COPY,
        StaticDraw STATIC_DRAW, StaticRead STATIC_READ, StaticCopy STATIC_COPY,
        DynamicDraw DYNAMIC_DRAW, DynamicRead DYNAMIC_READ, DynamicCopy DYNAMIC_COPY,
    }

    /// What a program will do with a mapped buffer.
    Access { ReadOnly READ_ONLY, WriteOnly WRITE_ONLY, ReadWrite READ_WRITE }

    /// A stack of matrices.
    MatrixMode { Modelview MODELVIEW, Projection PROJECTION, Texture TEXTURE }

    /// A side of a polygon.
    Face { Front FRONT, Back BACK, FrontAndBack FRONT_AND_BACK }

    /// One or two of a material's colors.
    MaterialColor {
        Ambient AMBIENT, Diffuse DIFFUSE, Specular SPECULAR, Emission EMISSION,
        AmbientAndDiffuse AMBIENT_AND_DIFFUSE,
    }

    /// A light's parameter that has one value.
    LightScalar {
        SpotExponent SPOT_EXPONENT, SpotCutoff SPOT_CUTOFF,
        ConstantAttenuation CONSTANT_ATTENUATION, LinearAttenuation LINEAR_ATTENUATION,
        QuadraticAttenuation QUADRATIC_ATTENUATION,
    }

    /// Whether highlights are added before or after texturing.
    ColorControl { SingleColor SINGLE_COLOR, SeparateSpecularColor SEPARATE_SPECULAR_COLOR }

    /// Whether a primitive has one color, or a color at each vertex.
    ShadeModel { Flat FLAT, Smooth SMOOTH }

    /// What a new display list does with its commands.
    ListMode { Compile COMPILE, CompileAndExecute COMPILE_AND_EXECUTE }

    /// What becomes of primitives.
    RenderMode { Render RENDER, Select SELECT, Feedback FEEDBACK }

    /// What feedback tells of each vertex.
    FeedbackType {
        Xy _2D, Xyz _3D, XyzColor _3D_COLOR, XyzColorTexture _3D_COLOR_TEXTURE,
        XyzwColorTexture _4D_COLOR_TEXTURE,
    }
}

//! The enums of rasterizing, and of what then happens to fragments.

super::enums! {
    /// The way that a polygon's corners turn on screen.
    Winding { Cw CW, Ccw CCW }

    /// What of a polygon is drawn.
    PolygonMode { Point POINT, Line LINE, Fill FILL }

    /// How fog thickens with distance.
    FogMode { Linear LINEAR, Exp EXP, Exp2 EXP2 }

    /// Where fog takes its distance from.
    FogSource { FogCoord FOG_COORD, FragmentDepth FRAGMENT_DEPTH }

    /// When a test passes: the new value is … the reference or the stored one.
    Compare {
        Never NEVER, Less LESS, Equal EQUAL, Lequal LEQUAL, Greater GREATER, Notequal NOTEQUAL,
        Gequal GEQUAL, Always ALWAYS,
    }

    /// A change to a stored stencil value.
    StencilOp {
        Keep KEEP, Zero ZERO, Replace REPLACE, Incr INCR, Decr DECR, Invert INVERT,
        IncrWrap INCR_WRAP, DecrWrap DECR_WRAP,
    }

    /// What a color is multiplied by before blending.
    BlendFactor {
        Zero ZERO, One ONE, SrcColor SRC_COLOR, OneMinusSrcColor ONE_MINUS_SRC_COLOR,
        DstColor DST_COLOR, OneMinusDstColor ONE_MINUS_DST_COLOR,
        SrcAlpha SRC_ALPHA, OneMinusSrcAlpha ONE_MINUS_SRC_ALPHA,
        DstAlpha DST_ALPHA, OneMinusDstAlpha ONE_MINUS_DST_ALPHA,
        ConstantColor CONSTANT_COLOR, OneMinusConstantColor ONE_MINUS_CONSTANT_COLOR,
        ConstantAlpha CONSTANT_ALPHA, OneMinusConstantAlpha ONE_MINUS_CONSTANT_ALPHA,
        SrcAlphaSaturate SRC_ALPHA_SATURATE,
    }

    /// How the two weighted colors become one.
    BlendEquation {
        FuncAdd FUNC_ADD, FuncSubtract FUNC_SUBTRACT, FuncReverseSubtract FUNC_REVERSE_SUBTRACT,
        Min MIN, Max MAX, ByLogicOp LOGIC_OP,
    }

    /// How the bits of a fragment and of the stored color are combined.
    LogicOp {
        Clear CLEAR, And AND, AndReverse AND_REVERSE, Copy COPY, AndInverted AND_INVERTED,
        Noop NOOP, Xor XOR, Or OR, Nor NOR, Equiv EQUIV, Invert INVERT, OrReverse OR_REVERSE,
        CopyInverted COPY_INVERTED, OrInverted OR_INVERTED, Nand NAND, Set SET,
    }

    /// One or more color buffers.
    ColorBuffer {
        NoBuffer NONE, FrontLeft FRONT_LEFT, FrontRight FRONT_RIGHT, BackLeft BACK_LEFT,
        BackRight BACK_RIGHT, Front FRONT, Back BACK, Left LEFT, Right RIGHT,
        FrontAndBack FRONT_AND_BACK, Aux0 AUX0, Aux1 AUX1, Aux2 AUX2, Aux3 AUX3,
    }

    /// What is done with the accumulation buffer.
    AccumOp { Accum ACCUM, Load LOAD, Return RETURN, Mult MULT, Add ADD }

    /// What a hint is about.
    HintTarget {
        PerspectiveCorrectionHint PERSPECTIVE_CORRECTION_HINT, PointSmoothHint POINT_SMOOTH_HINT,
        LineSmoothHint LINE_SMOOTH_HINT, PolygonSmoothHint POLYGON_SMOOTH_HINT, FogHint FOG_HINT,
        GenerateMipmapHint GENERATE_MIPMAP_HINT, TextureCompressionHint TEXTURE_COMPRESSION_HINT,
    }

    /// What a program prefers.
    Hint { DontCare DONT_CARE, Fastest FASTEST, Nicest NICEST }

    /// A point parameter that has one value.
    PointScalar {
        PointSizeMin POINT_SIZE_MIN, PointSizeMax POINT_SIZE_MAX,
        PointFadeThresholdSize POINT_FADE_THRESHOLD_SIZE,
    }

    /// What a query counts.
    QueryTarget { SamplesPassed SAMPLES_PASSED }
}

//! GLSL's types, as `glGetActiveUniform` and its like report them.

/// Each type that is made of numbers, with its name and its number of components.
const NUMERIC: [(u32, &str, usize); 25] = [
    (glow::BOOL, "bool", 1),
    (glow::BOOL_VEC2, "bvec2", 2),
    (glow::BOOL_VEC3, "bvec3", 3),
    (glow::BOOL_VEC4, "bvec4", 4),
    (glow::INT, "int", 1),
    (glow::INT_VEC2, "ivec2", 2),
    (glow::INT_VEC3, "ivec3", 3),
    (glow::INT_VEC4, "ivec4", 4),
    (glow::UNSIGNED_INT, "uint", 1),
    (glow::UNSIGNED_INT_VEC2, "uvec2", 2),
    (glow::UNSIGNED_INT_VEC3, "uvec3", 3),
    (glow::UNSIGNED_INT_VEC4, "uvec4", 4),
    (glow::FLOAT, "float", 1),
    (glow::FLOAT_VEC2, "vec2", 2),
    (glow::FLOAT_VEC3, "vec3", 3),
    (glow::FLOAT_VEC4, "vec4", 4),
    (glow::FLOAT_MAT2, "mat2", 4),
    (glow::FLOAT_MAT3, "mat3", 9),
    (glow::FLOAT_MAT4, "mat4", 16),
    (glow::FLOAT_MAT2x3, "mat2x3", 6),
    (glow::FLOAT_MAT2x4, "mat2x4", 8),
    (glow::FLOAT_MAT3x2, "mat3x2", 6),
    (glow::FLOAT_MAT3x4, "mat3x4", 12),
    (glow::FLOAT_MAT4x2, "mat4x2", 8),
    (glow::FLOAT_MAT4x3, "mat4x3", 12),
];

/// The samplers that return floats.
const SAMPLERS: [(u32, &str); 16] = [
    (glow::SAMPLER_1D, "sampler1D"),
    (glow::SAMPLER_2D, "sampler2D"),
    (glow::SAMPLER_3D, "sampler3D"),
    (glow::SAMPLER_CUBE, "samplerCube"),
    (glow::SAMPLER_1D_ARRAY, "sampler1DArray"),
    (glow::SAMPLER_2D_ARRAY, "sampler2DArray"),
    (glow::SAMPLER_2D_RECT, "sampler2DRect"),
    (glow::SAMPLER_BUFFER, "samplerBuffer"),
    (glow::SAMPLER_2D_MULTISAMPLE, "sampler2DMS"),
    (glow::SAMPLER_2D_MULTISAMPLE_ARRAY, "sampler2DMSArray"),
    (glow::SAMPLER_1D_SHADOW, "sampler1DShadow"),
    (glow::SAMPLER_2D_SHADOW, "sampler2DShadow"),
    (glow::SAMPLER_CUBE_SHADOW, "samplerCubeShadow"),
    (glow::SAMPLER_1D_ARRAY_SHADOW, "sampler1DArrayShadow"),
    (glow::SAMPLER_2D_ARRAY_SHADOW, "sampler2DArrayShadow"),
    (glow::SAMPLER_2D_RECT_SHADOW, "sampler2DRectShadow"),
];

/// How many components a type has, each of 4 bytes. A sampler has `None`.
pub(super) fn components(gl_type: u32) -> Option<usize> {
    NUMERIC.iter().find(|known| known.0 == gl_type).map(|&(.., components)| components)
}

/// How GLSL writes `count` values of a type.
pub(super) fn glsl_name(gl_type: u32, count: usize) -> String {
    let mut names = NUMERIC.iter().map(|&(known, name, _)| (known, name)).chain(SAMPLERS);
    // GLSL 3.30 has no other uniforms than these and the samplers that return integers.
    let found = names.find(|&(known, _)| known == gl_type);
    let name = found.map_or("isampler… or usampler…", |(_, name)| name);
    if count == 1 { name.into() } else { format!("{name}[{count}]") }
}

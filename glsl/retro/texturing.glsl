#ifdef TEXTURING
// Texturing: each enabled unit looks up a texel, then mixes it into the color.

const int ALPHA = 0, LUMINANCE = 1, LUMINANCE_ALPHA = 2, INTENSITY = 3, RGB = 4, RGBA = 5;
const int TEXTURE_1D = 0, TEXTURE_2D = 1, TEXTURE_3D = 2, TEXTURE_CUBE_MAP = 3;
struct Texture { int target, format; bool is_depth, is_biased, has_border; bvec3 clamps; };

#include "border.glsl"
#include "environment.glsl"

#ifdef UNIT0
uniform UNIT0 u_texture0;
#endif
#ifdef UNIT1
uniform UNIT1 u_texture1;
#endif
#ifdef UNIT2
uniform UNIT2 u_texture2;
#endif
#ifdef UNIT3
uniform UNIT3 u_texture3;
#endif
uniform vec4 u_lod_bias;  // one for each unit

vec3 place(Texture kind, vec4 coord) {
    if (kind.target == TEXTURE_CUBE_MAP) return coord.stp;
    vec3 at = coord.stp / coord.q;
    if (kind.target == TEXTURE_1D) at.t = 0.5;
    // GL_CLAMP stops at the very edge, where a linear filter takes half from the border.
    return mix(at, clamp(at, 0.0, 0.999999), kind.clamps);
}

float bias(int unit, Texture kind) {
    return kind.is_biased ? u_lod_bias[unit] : 0.0;
}

#ifdef DEPTH_TEXTURES
// GL_DEPTH_TEXTURE_MODE
vec4 depth_as_color(Texture kind, float depth) {
    return vec4(vec3(kind.format == ALPHA ? 0.0 : depth), kind.format == LUMINANCE ? 1.0 : depth);
}

vec4 look_up(int unit, sampler2DShadow image, Texture kind, vec4 coord) {
    return depth_as_color(kind, texture(image, place(kind, coord), bias(unit, kind)));
}
#endif

vec4 look_up(int unit, sampler2D image, Texture kind, vec4 coord) {
#ifdef BORDERS
    if (kind.has_border) return with_border(unit, image, kind, place(kind, coord), bias(unit, kind));
#endif
    vec2 at = place(kind, coord).st;
    vec4 texel = kind.is_biased ? texture(image, at, bias(unit, kind)) : texture(image, at);
#ifdef DEPTH_TEXTURES
    if (kind.is_depth) return depth_as_color(kind, texel.r);
#endif
    return texel;
}

#ifdef SOLID_TEXTURES
vec4 look_up(int unit, sampler3D image, Texture kind, vec4 coord) {
    return texture(image, place(kind, coord), bias(unit, kind));
}

vec4 look_up(int unit, samplerCube image, Texture kind, vec4 coord) {
    vec4 texel = texture(image, place(kind, coord), bias(unit, kind));
#ifdef DEPTH_TEXTURES
    if (kind.is_depth) return depth_as_color(kind, texel.r);
#endif
    return texel;
}
#endif

vec4 apply_textures(vec4 primary) {
    // All are looked up first, since a combiner may read another unit's.
    mat4 texels = mat4(0.0);
#ifdef UNIT0
    texels[0] = look_up(0, u_texture0, TEXTURE_OF0, v_tex_coord0);
#endif
#ifdef UNIT1
    texels[1] = look_up(1, u_texture1, TEXTURE_OF1, v_tex_coord1);
#endif
#ifdef UNIT2
    texels[2] = look_up(2, u_texture2, TEXTURE_OF2, v_tex_coord2);
#endif
#ifdef UNIT3
    texels[3] = look_up(3, u_texture3, TEXTURE_OF3, v_tex_coord3);
#endif
    vec4 color = primary;
#ifdef ENV0
    color = environment(0, ENV0, texels, primary, color);
#endif
#ifdef ENV1
    color = environment(1, ENV1, texels, primary, color);
#endif
#ifdef ENV2
    color = environment(2, ENV2, texels, primary, color);
#endif
#ifdef ENV3
    color = environment(3, ENV3, texels, primary, color);
#endif
    return color;
}
#endif

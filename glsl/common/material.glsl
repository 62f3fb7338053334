// The material of a part of a scene, set by GpuScene::draw. Each map multiplies its factor, and a
// map that the material lacks is white.

#include "object.glsl"  // u_color is the base color, and u_texture is its map

uniform float u_opacity;
uniform sampler2D u_opacity_map;
uniform float u_alpha_cutoff;  // a fragment with less alpha is to be discarded
uniform vec3 u_emission;
uniform sampler2D u_emission_map;
uniform float u_bump;  // 0 if there is no normal map
uniform sampler2D u_normal_map;
uniform float u_metallic;
uniform float u_roughness;
uniform sampler2D u_metallic_roughness_map;
uniform float u_occlusion_strength;
uniform sampler2D u_occlusion_map;
uniform vec3 u_specular;
uniform sampler2D u_specular_map;
uniform float u_shininess;
uniform sampler2D u_shininess_map;

// The base color and its alpha. `tint` is place.glsl's v_color: the vertex's color times u_color.
vec4 material_color(vec4 tint, vec2 uv) {
    return tint * texture(u_texture, uv) * vec4(1.0, 1.0, 1.0, u_opacity * texture(u_opacity_map, uv).r);
}

vec3 material_emission(vec2 uv) {
    return u_emission * texture(u_emission_map, uv).rgb;
}

float material_metallic(vec2 uv) {
    return u_metallic * texture(u_metallic_roughness_map, uv).b;
}

float material_roughness(vec2 uv) {
    return u_roughness * texture(u_metallic_roughness_map, uv).g;
}

// The share of the ambient light that arrives.
float material_occlusion(vec2 uv) {
    return mix(1.0, texture(u_occlusion_map, uv).r, u_occlusion_strength);
}

vec3 material_specular(vec2 uv) {
    return u_specular * texture(u_specular_map, uv).rgb;
}

float material_shininess(vec2 uv) {
    return max(1.0, u_shininess * texture(u_shininess_map, uv).r);
}

// For the vertex shader: a_tangent in world space. Its w says on which side the bitangent lies, and
// that side changes under a matrix that mirrors.
vec4 material_tangent(vec4 tangent) {
    vec3 along = mat3(u_model) * tangent.xyz;
    float side = determinant(mat3(u_model)) < 0.0 ? -tangent.w : tangent.w;
    return vec4(along / max(length(along), 1e-20), side);
}

// The normal after the normal map has tilted it. Lab 28 explains this.
vec3 material_normal(vec3 normal, vec4 tangent, vec2 uv) {
    normal = normalize(normal);
    vec3 local = texture(u_normal_map, uv).xyz * 2.0 - 1.0;
    vec3 tilt = local.x * tangent.xyz + local.y * tangent.w * cross(normal, tangent.xyz);
    return normalize(u_bump * tilt + max(local.z, 0.05) * normal);
}

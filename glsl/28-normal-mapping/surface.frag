#version 330 core
// Shades a surface with the normal that the chosen mapping gives.

#include "common/camera.glsl"
#include "common/object.glsl"
#include "common/srgb.glsl"
#include "maps.glsl"

const int NO_MAPPING = 0, BUMP = 1, OBJECT_SPACE = 2, TANGENT_SPACE = 3;
const int SHOW_LIT = 0, SHOW_NORMALS = 1, SHOW_MAP = 2;

uniform int u_mapping;
uniform int u_show;
uniform vec3 u_light;

in vec3 v_position;
in vec3 v_normal;
in vec4 v_tangent;
in vec2 v_uv;
in vec4 v_color;
out vec4 frag_color;

// What the mapping's texture holds at this fragment.
vec3 map_color() {
    if (u_mapping == NO_MAPPING) return color_of(vec3(0.0, 0.0, 1.0));
    if (u_mapping == BUMP) return texture(u_height_map, v_uv).rrr;
    return texture(u_normal_map, v_uv).rgb;
}

// The share of the light that reaches so far. The 1 keeps it finite beside the lamp.
float falloff(vec3 to_light) {
    return 1.0 / (1.0 + 0.07 * dot(to_light, to_light));
}

// Blinn and Phong's model under one point light, in linear light.
vec3 shade(vec3 paint, vec3 normal) {
    vec3 to_light = u_light - v_position;
    vec3 l = normalize(to_light);
    vec3 halfway = normalize(l + normalize(u_eye - v_position));
    vec3 light = vec3(1.9, 1.8, 1.6) * falloff(to_light);

    // A bump on the far side of the object may lean toward the light, but is still in its shadow.
    float facing = smoothstep(-0.1, 0.1, dot(normalize(v_normal), l));
    float diffuse = max(dot(normal, l), 0.0) * facing;
    float specular = 0.14 * pow(max(dot(normal, halfway), 0.0), 48.0);
    vec3 sky = vec3(0.12, 0.135, 0.17) * (1.0 + 0.6 * normal.y);
    return paint * sky + (paint + specular) * light * diffuse;
}

// An object-space map holds the finished normal, which only has to rotate with the object.
vec3 mapped_normal(vec3 map) {
    return normalize(u_normal_matrix * normal_of(map));
}

// Bump mapping and tangent-space maps give a normal relative to the surface, which T, B and N take into the world.
vec3 normal_in_world_space(vec3 map) {
    if (u_mapping == BUMP) return tilt(v_normal, v_tangent, normal_from_height(v_uv));
    if (u_mapping == OBJECT_SPACE) return mapped_normal(map);
    if (u_mapping == TANGENT_SPACE) return tilt(v_normal, v_tangent, normal_from_map(map));
    return normalize(v_normal);
}

void main() {
    vec3 map = map_color();
    vec3 normal = normal_in_world_space(map);

    vec3 paint = texture(u_texture, v_uv).rgb * linear_from_srgb(v_color.rgb);
    vec3 color = srgb_from_linear(shade(paint, normal));
    if (u_show == SHOW_NORMALS) color = color_of(normal);
    if (u_show == SHOW_MAP) color = map;
    frag_color = vec4(color, 1.0);
}

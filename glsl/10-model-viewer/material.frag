#version 330 core

#include "common/surface.glsl"

const int MATERIALS = 0, CLAY = 1, UVS = 2, NORMALS = 3;

uniform int u_show;
uniform bool u_face_normals;
uniform sampler2D u_color_map, u_opacity_map, u_emission_map, u_normal_map;
uniform vec3 u_emission;
uniform float u_opacity, u_cutoff, u_bump;

in vec4 v_tangent;
out vec4 frag_color;

// dFdx and dFdy say how a value changes toward the next pixel, so both steps lie in the triangle.
vec3 face_normal(vec3 position) {
    return normalize(cross(dFdx(position), dFdy(position)));
}

// 1 on the light squares of a board of 8 by 8, and 0 on the dark ones.
float checker(vec2 uv) {
    vec2 square = floor(8.0 * uv);
    return mod(square.x + square.y, 2.0);
}

// Lab 28 explains this.
vec3 mapped(vec3 normal) {
    vec3 local = texture(u_normal_map, v_uv).xyz * 2.0 - 1.0;
    vec3 tilt = local.x * v_tangent.xyz + local.y * v_tangent.w * cross(normal, v_tangent.xyz);
    return normalize(u_bump * tilt + max(local.z, 0.05) * normal);
}

void main() {
    // Many files have some triangles inside out, so the side that shows counts as the front.
    vec3 facing = face_normal(v_position);
    vec3 normal = normalize(v_normal);
    normal = u_face_normals ? facing : faceforward(normal, -facing, normal);
    vec3 detailed = mapped(normal);
    if (u_show == MATERIALS || u_show == NORMALS) normal = detailed;

    vec4 paint = v_color * texture(u_color_map, v_uv);
    paint.a *= u_opacity * texture(u_opacity_map, v_uv).r;
    vec3 glow = u_emission * texture(u_emission_map, v_uv).rgb;
    vec3 shine = glow + u_gloss * highlight(normal, u_eye - v_position);
    if (u_show == MATERIALS && paint.a < u_cutoff) discard;
    if (u_show != MATERIALS) shine = vec3(0.0);
    if (u_show == CLAY) paint.rgb = vec3(0.9, 0.76, 0.64);
    if (u_show == UVS) paint.rgb = mix(vec3(0.15 + 0.7 * fract(v_uv), 0.5), vec3(1.0), checker(v_uv));

    vec3 color = u_show == NORMALS ? normal * 0.5 + 0.5 : paint.rgb * diffuse_light(normal) + shine;
    frag_color = vec4(color, paint.a);
}

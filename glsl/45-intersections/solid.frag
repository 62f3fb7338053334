#version 330 core

#include "common/rays.glsl"
#include "common/sight.glsl"
#include "common/studio.glsl"

uniform bool u_is_box;
uniform vec3 u_center, u_half, u_color;
uniform float u_radius;

in vec2 v_uv;
out vec4 frag_color;

void main() {
    vec3 direction = line_of_sight(v_uv);
    float t = u_is_box
        ? hit_box(u_eye, direction, u_center - u_half, u_center + u_half)
        : hit_sphere(u_eye, direction, u_center, u_radius);
    if (t >= MISS) discard;

    vec3 normal = (u_eye + t * direction - u_center) / (u_is_box ? u_half : vec3(u_radius));
    if (u_is_box) normal = sign(normal) * step(0.999, abs(normal));
    frag_color = vec4(mix(u_color, vec3(1.0), 0.45) * diffuse_light(normal), 0.6);
}

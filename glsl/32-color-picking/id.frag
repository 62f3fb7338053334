#version 330 core
#include "common/object.glsl"
#include "common/studio.glsl"
#include "id.glsl"

uniform uint u_id;
uniform bool u_red_only;
uniform bool u_lighting;

in vec3 v_normal;
out vec4 frag_color;

void main() {
    vec3 color = color_of_id(u_red_only ? u_id & 255u : u_id);
    if (u_lighting) color *= diffuse_light(normalize(v_normal));

    // Alpha is no part of the ID, and does no harm unless blending is on.
    frag_color = vec4(color, 0.6);
}

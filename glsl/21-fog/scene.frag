#version 330 core
#include "fog.glsl"

uniform bool u_fog;
uniform bool u_fog_per_vertex;
uniform vec3 u_fog_color;

in vec4 v_color;
in vec3 v_in_eye_space;
in float v_fog_factor;
out vec4 frag_color;

vec3 fogged(vec3 color, float f) {
    return f * color + (1.0 - f) * u_fog_color;
}

void main() {
    float f = u_fog_per_vertex ? v_fog_factor : fog_factor(v_in_eye_space);
    frag_color = vec4(u_fog ? fogged(v_color.rgb, f) : v_color.rgb, 1.0);
}

#version 330 core
#include "common/surface.glsl"

uniform int u_stripes;

out vec4 frag_color;

void main() {
    float wave = sin(radians(360.0) * float(u_stripes) * v_uv.x);
    vec3 paint = mix(v_color.rgb, vec3(1.0), smoothstep(0.4, 0.5, wave));
    frag_color = lit(vec4(paint, 1.0));
}

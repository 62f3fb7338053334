#version 330 core
// The sky is infinitely far away, so only the direction counts, and not where the eye is.

#include "common/sight.glsl"
#include "common/srgb.glsl"

uniform samplerCube u_sky;

in vec2 v_uv;
out vec4 frag_color;

void main() {
    frag_color = vec4(srgb_from_linear(texture(u_sky, line_of_sight(v_uv)).rgb), 1.0);
}

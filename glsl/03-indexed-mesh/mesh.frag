#version 330 core
#include "common/studio.glsl"

uniform bool u_lighting;

in vec3 v_normal;
in vec3 v_color;
out vec4 frag_color;

void main() {
    // Paler when lit, so that the shading stands out from the colors.
    vec3 lit = mix(v_color, vec3(1.0), 0.4) * diffuse_light(normalize(v_normal));
    frag_color = vec4(u_lighting ? lit : v_color, 1.0);
}

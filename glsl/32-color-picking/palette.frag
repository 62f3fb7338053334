#version 330 core
// Shows the ID pass. Its true colors are all nearly black, so each ID gets a hue of its own.
#include "id.glsl"

uniform sampler2D u_ids;
uniform uint u_picked;

out vec4 frag_color;

void main() {
    uint id = id_of_color(texelFetch(u_ids, ivec2(gl_FragCoord.xy), 0).rgb);

    // Steps of the golden angle keep neighboring IDs far apart.
    vec3 color = 0.6 + 0.38 * cos(2.39996 * float(id) + vec3(0.0, 2.1, 4.2));
    if (id == u_picked) color = vec3(1.0);
    if (id == 0u) color = vec3(0.25, 0.29, 0.38);
    frag_color = vec4(color, 1.0);
}

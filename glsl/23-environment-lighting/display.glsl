#include "common/panorama.glsl"

uniform float u_exposure;
uniform bool u_tone_map;

vec4 displayed(vec3 light) {
    light *= u_exposure;
    return vec4(srgb_from_linear(u_tone_map ? tone_mapped(light) : light), 1.0);
}

// The same light for both methods.

#include "common/camera.glsl"
#include "common/light.glsl"

// The light is a position and a radius, at which it has faded to exactly nothing.
vec3 light_from(vec4 light, vec3 color, vec3 position, vec3 n) {
    vec3 to_light = light.xyz - position;
    float fade = max(1.0 - dot(to_light, to_light) / (light.w * light.w), 0.0);
    return color * fade * fade * facing(n, unit(to_light));
}

vec4 finished(vec3 srgb_paint, vec3 n, vec3 lights) {
    return vec4(srgb_from_linear(tone_mapped(linear_from_srgb(srgb_paint) * (lights + 0.13 * ambient_light(n)))), 1.0);
}

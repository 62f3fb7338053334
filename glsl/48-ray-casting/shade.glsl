// Blinn and Phong's model, the same for both halves.

#include "common/camera.glsl"
#include "common/light.glsl"

vec3 shaded(vec3 position, vec3 n, vec3 paint) {
    vec3 l = unit(vec3(-4.0, 7.0, 6.0) - position), v = unit(u_eye - position);
    return paint * (0.2 * ambient_light(n) + 0.8 * facing(n, l)) + 0.5 * facing(n, l) * blinn(n, l, v, 70.0);
}

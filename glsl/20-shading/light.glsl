#include "common/camera.glsl"
#include "common/light.glsl"

const int FLAT = 0, GOURAUD = 1, PHONG = 2;

uniform int u_method;
uniform vec3 u_light;
uniform float u_shininess;

// The one formula of all three. The normal must be a unit vector.
vec3 light_at(vec3 position, vec3 normal) {
    float specular = blinn(normal, u_light, unit(u_eye - position), u_shininess);
    return vec3(0.75, 0.22, 0.05) * (0.07 + facing(normal, u_light)) + 0.7 * specular;
}

#version 330 core

#include "common/fragment.glsl"

const int MIRROR = 0, REFRACT = 1, GLASS = 2;

uniform samplerCube u_cube;
uniform int u_material;
uniform float u_index;

out vec4 frag_color;

// The ray is a unit vector from the eye toward the surface, and n is the unit normal.
vec3 mirrored(samplerCube cube, vec3 ray, vec3 n) {
    return texture(cube, ray - 2.0 * dot(ray, n) * n).rgb;
}

// The ray is bent where it enters the glass. That it is bent again on its way out is left out.
vec3 refracted(samplerCube cube, vec3 ray, vec3 n, float index) {
    return texture(cube, refract(ray, n, 1.0 / index)).rgb;
}

void main() {
    vec3 ray = unit(v_position - u_eye), n = unit(v_normal);
    float reflectance = schlick(0.08, facing(n, -ray));
    if (u_material == MIRROR) reflectance = 1.0;
    if (u_material == REFRACT) reflectance = 0.0;

    vec3 transmitted = vec3(0.8, 0.97, 0.92) * refracted(u_cube, ray, n, u_index);
    vec3 reflected = 0.9 * mirrored(u_cube, ray, n);
    vec3 light = mix(transmitted, reflected, reflectance);
    frag_color = vec4(srgb_from_linear(light), 1.0);
}

#version 330 core

#include "common/fragment.glsl"
#include "common/microfacet.glsl"
#include "display.glsl"

const int ALL = 0, DIFFUSE = 1, REFLECTION = 2;

uniform int u_show;
uniform sampler2D u_irradiance;   // for each normal, the light that falls on it, over pi
uniform sampler2D u_reflections;  // level 0 is sharp, and level 7 has a roughness of 1
uniform float u_shininess, u_metalness;

out vec4 frag_color;

vec3 diffuse_light(vec3 color, vec3 n) {
    return color * texture(u_irradiance, panorama_uv(n)).rgb;
}

// wo points to the eye.
vec3 reflected_light(vec3 n, vec3 wo, float shininess) {
    float roughness = sqrt(sqrt(2.0 / (shininess + 2.0)));
    return textureLod(u_reflections, panorama_uv(reflect(-wo, n)), 7.0 * roughness).rgb;
}

void main() {
    vec3 color = linear_from_srgb(u_color), n = unit(v_normal), wo = unit(u_eye - v_position);
    vec3 diffuse = diffuse_light(color, n), reflected = reflected_light(n, wo, u_shininess);
    // For the mirror direction, wh is the normal itself.
    float f = fresnel(mix(0.05, 1.0, u_metalness), n, wo);
    vec3 light = material(diffuse, f * reflected, f, color, u_metalness);
    frag_color = displayed(u_show == DIFFUSE ? diffuse : u_show == REFLECTION ? reflected : light);
}

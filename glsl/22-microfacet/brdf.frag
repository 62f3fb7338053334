#version 330 core

#include "common/fragment.glsl"
#include "common/microfacet.glsl"

const int ALL = 0, DIFFUSE = 1, F = 2, D = 3, G = 4, SPECULAR = 5;

uniform int u_show;
uniform float u_shininess, u_metalness, u_fresnel, u_emission, u_ambient;
uniform vec3 u_light;       // where the point light is
uniform float u_intensity;  // its strength at a distance of 1

out vec4 frag_color;

// What a matte surface of this color sends to the eye. Dividing by pi spreads it over all directions.
vec3 diffuse_and_emission(vec3 color, float emission, vec3 position, vec3 n) {
    vec3 to_light = u_light - position;
    float arriving = u_intensity / max(dot(to_light, to_light), 1e-4) * facing(n, unit(to_light));
    return color / PI * arriving + color * emission;
}

void main() {
    vec3 color = linear_from_srgb(u_color), to_light = u_light - v_position;
    vec3 n = unit(v_normal), wi = unit(to_light), wo = unit(u_eye - v_position), wh = unit(wi + wo);

    float r0 = mix(u_fresnel, 1.0, u_metalness);
    float f = fresnel(r0, wh, wi), d = distribution(u_shininess, n, wh), g = geometry(n, wh, wi, wo);
    float arriving = u_intensity / max(dot(to_light, to_light), 1e-4) * facing(n, wi);
    vec3 specular = vec3(microfacet_brdf(f, d, g, n, wi, wo) * arriving);

    vec3 light = material(diffuse_and_emission(color, 0.0, v_position, n), specular, f, color, u_metalness);
    light += color * (u_emission + u_ambient * ambient_light(reflect(-wo, n)));
    if (u_show == DIFFUSE) light = diffuse_and_emission(color, u_emission, v_position, n);
    if (u_show == SPECULAR) light = specular;
    light = tone_mapped(light);

    if (u_show == F) light = vec3(f);
    if (u_show == D) light = vec3(d);
    if (u_show == G) light = vec3(g);
    frag_color = vec4(srgb_from_linear(light), 1.0);
}

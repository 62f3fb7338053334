#version 330 core
// n is the normal, l points to the light and v to the eye. All three are unit vectors.

#include "common/fragment.glsl"

const int DIRECTIONAL = 0, POINT = 1, SPOT = 2;

uniform vec3 u_strengths;  // of the ambient, diffuse and specular terms
uniform float u_emission, u_shininess, u_cone;
uniform bool u_is_phong;
uniform int u_kind;
uniform vec3 u_light, u_axis, u_attenuation;

out vec4 frag_color;

// Phong's highlight: how near the eye is to the light's mirror image.
float phong(vec3 n, vec3 l, vec3 v, float shininess) {
    vec3 r = 2.0 * dot(n, l) * n - l;
    return power(facing(v, r), shininess);
}

float attenuation(float d, vec3 abc) {
    return 1.0 / max(abc.x + abc.y * d + abc.z * d * d, 0.01);
}

// 1 up to 0.8 of the cone's angle, and 0 beyond it. The axis points back to the light, as l does.
float spot(vec3 l, vec3 axis, float cone) {
    return smoothstep(cos(cone), cos(0.8 * cone), dot(l, axis));
}

void main() {
    vec3 n = unit(v_normal), v = unit(u_eye - v_position);
    vec3 l = u_kind == DIRECTIONAL ? u_axis : unit(u_light - v_position);
    float arriving = u_kind == DIRECTIONAL ? 1.0 : attenuation(distance(u_light, v_position), u_attenuation);
    if (u_kind == SPOT) arriving *= spot(l, u_axis, u_cone);

    float diffuse = facing(n, l);
    float specular = u_is_phong ? phong(n, l, v, u_shininess) : blinn(n, l, v, u_shininess);
    if (diffuse == 0.0) specular = 0.0;

    vec3 paint = linear_from_srgb(u_color);
    vec3 light = paint * (u_emission + u_strengths.x + arriving * u_strengths.y * diffuse)
        + arriving * u_strengths.z * specular;
    frag_color = vec4(srgb_from_linear(light), 1.0);
}

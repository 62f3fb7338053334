// Shades a surface by a mapped normal. Each mapping's .frag file supplies the two functions below.

#include "common/camera.glsl"
#include "common/object.glsl"
#include "common/srgb.glsl"
#include "maps.glsl"

const int SHOW_LIT = 0, SHOW_NORMALS = 1, SHOW_MAP = 2;

uniform int u_show;
uniform vec3 u_light;

in vec3 v_position;
in vec3 v_normal;
in vec4 v_tangent;
in vec2 v_uv;
in vec4 v_color;
out vec4 frag_color;

// What this mapping's texture holds here, for showing it.
vec3 map_color();
// The normal in world space, given that color.
vec3 mapped_normal(vec3 map);

// The share of the light that reaches so far. The 1 keeps it finite beside the lamp.
float falloff(vec3 to_light) {
    return 1.0 / (1.0 + 0.07 * dot(to_light, to_light));
}

// Blinn and Phong's model under one point light, in linear light.
vec3 shade(vec3 paint, vec3 normal) {
    vec3 to_light = u_light - v_position;
    vec3 l = normalize(to_light);
    vec3 halfway = normalize(l + normalize(u_eye - v_position));
    vec3 light = vec3(1.9, 1.8, 1.6) * falloff(to_light);

    // A bump on the far side of the object may lean toward the light, but is still in its shadow.
    float facing = smoothstep(-0.1, 0.1, dot(normalize(v_normal), l));
    float diffuse = max(dot(normal, l), 0.0) * facing;
    float specular = 0.14 * pow(max(dot(normal, halfway), 0.0), 48.0);
    vec3 sky = vec3(0.12, 0.135, 0.17) * (1.0 + 0.6 * normal.y);
    return paint * sky + (paint + specular) * light * diffuse;
}

void main() {
    vec3 map = map_color();
    vec3 normal = mapped_normal(map);

    vec3 paint = texture(u_texture, v_uv).rgb * linear_from_srgb(v_color.rgb);
    vec3 color = srgb_from_linear(shade(paint, normal));
    if (u_show == SHOW_NORMALS) color = color_of(normal);
    if (u_show == SHOW_MAP) color = map;
    frag_color = vec4(color, 1.0);
}

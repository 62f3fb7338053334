#include "direction.glsl"
#ifdef LIGHTS
// GL_LIGHTING. LIGHTS counts the enabled lights; POSITIONAL and SPOTS have a bit for each.

uniform vec4 u_scene_ambient;  // GL_LIGHT_MODEL_AMBIENT
#ifdef ANY_LIGHT
uniform vec4 u_light_ambient[LIGHTS];
uniform vec4 u_light_diffuse[LIGHTS];
uniform vec4 u_light_specular[LIGHTS];
uniform vec4 u_light_position[LIGHTS];  // in eye space; for a distant light, its direction
#endif
#ifdef LAMPS
uniform vec4 u_light_falloff[LIGHTS];  // constant, linear and quadratic, and the spot's exponent
uniform vec4 u_light_spot[LIGHTS];     // the cone's axis, and the cosine of its half angle
#endif

struct Material { vec4 ambient, diffuse, specular, emission; float shininess; };
struct Lit { vec4 primary; vec3 secondary; };

// pow(0, 0) is undefined in GLSL, and 1 in OpenGL 1.x.
float power(float base, float exponent) {
    return pow(max(base, 1e-30), exponent);
}

Lit light(Material material, vec4 eye, vec3 normal) {
    vec3 matte = material.emission.rgb + material.ambient.rgb * u_scene_ambient.rgb;
    vec3 highlight = vec3(0.0);
#ifdef ANY_LIGHT
    vec3 point = eye.w == 0.0 ? eye.xyz : eye.xyz / eye.w;
#ifdef LOCAL_VIEWER
    vec3 to_viewer = direction(-point);
#else
    const vec3 to_viewer = vec3(0.0, 0.0, 1.0);
#endif
    for (int i = 0; i < LIGHTS; i++) {
        vec3 to_light = u_light_position[i].xyz;
        float strength = 1.0;
#ifdef LAMPS
        if ((POSITIONAL >> i & 1) == 1) {
            float far = length(to_light - point);
            to_light = direction(to_light - point);
            strength /= dot(u_light_falloff[i].xyz, vec3(1.0, far, far * far));
        }
        if ((SPOTS >> i & 1) == 1) {
            float along = dot(-to_light, u_light_spot[i].xyz);
            strength *= along >= u_light_spot[i].w ? power(along, u_light_falloff[i].w) : 0.0;
        }
#endif
        float facing = max(dot(normal, to_light), 0.0);
        matte += strength * (material.ambient.rgb * u_light_ambient[i].rgb
                             + facing * material.diffuse.rgb * u_light_diffuse[i].rgb);
#ifndef MATTE
        float gloss = power(dot(normal, direction(to_light + to_viewer)), material.shininess);
        if (facing > 0.0) highlight += strength * gloss * material.specular.rgb * u_light_specular[i].rgb;
#endif
    }
#endif
#ifndef COLOR_SUM
    matte += highlight;  // GL_SINGLE_COLOR: a texture will tint the highlight too
#endif
    return Lit(clamp(vec4(matte, material.diffuse.a), 0.0, 1.0), clamp(highlight, 0.0, 1.0));
}
#endif

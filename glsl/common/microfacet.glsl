// Torrance and Sparrow's surface of tiny mirrors. wi points to the light, wo to the eye, and wh
// halfway between them: only the mirrors that face that way send the one to the other.

#include "light.glsl"

// How much a mirror reflects.
float fresnel(float r0, vec3 wh, vec3 wi) {
    return schlick(r0, facing(wh, wi));
}

// How many of them face along wh.
float distribution(float shininess, vec3 n, vec3 wh) {
    return (shininess + 2.0) / (2.0 * PI) * power(facing(n, wh), shininess);
}

// The share of those that no other hides from the light or from the eye.
float geometry(vec3 n, vec3 wh, vec3 wi, vec3 wo) {
    return min(1.0, 2.0 * facing(n, wh) * min(facing(n, wo), facing(n, wi)) / max(dot(wo, wh), 1e-6));
}

// The guard is tiny, so that it prevents 0/0 and leaves the bright rim alone.
float microfacet_brdf(float f, float d, float g, vec3 n, vec3 wi, vec3 wo) {
    return f * d * g / max(4.0 * facing(n, wo) * facing(n, wi), 1e-6);
}

// A dielectric scatters what its surface lets in. A metal scatters nothing, and tints its reflection.
vec3 material(vec3 diffuse, vec3 specular, float f, vec3 color, float metalness) {
    vec3 dielectric = specular + (1.0 - f) * diffuse;
    vec3 metal = specular * color;
    return mix(dielectric, metal, metalness);
}

// What the labs about light share. Directions are unit vectors, and light is linear.

#include "srgb.glsl"

const float PI = 3.14159265;

// Like normalize, but zero stays zero instead of becoming NaN.
vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-20));
}

// The cosine between two directions, or 0 if they face away from each other.
float facing(vec3 a, vec3 b) {
    return max(dot(a, b), 0.0);
}

// pow leaves 0 to the power of 0 undefined.
float power(float base, float exponent) {
    return pow(max(base, 1e-6), exponent);
}

// Blinn's highlight: how near the normal is to halfway between the light and the eye.
float blinn(vec3 n, vec3 l, vec3 v, float shininess) {
    return power(facing(n, unit(l + v)), shininess);
}

// Schlick's Fresnel term: r0 is what is reflected head on, and at a grazing angle all is.
float schlick(float r0, float cosine) {
    return r0 + (1.0 - r0) * power(1.0 - cosine, 5.0);
}

// Leaves dim light nearly alone, and bends any brightness to below 1.
vec3 tone_mapped(vec3 light) {
    return light / sqrt(1.0 + light * light);
}

// A dim light from all around, a little more of it from above.
vec3 ambient_light(vec3 n) {
    return mix(vec3(0.55, 0.5, 0.46), vec3(0.85, 1.0, 1.3), 0.5 + 0.5 * n.y);
}

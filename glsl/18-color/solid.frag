#version 330 core
// Each point of a solid has the color that its place stands for.

#include "common/fragment.glsl"
#include "xyz.glsl"

const int RGB = 0, HSV = 1, HSL = 2, XYZ = 3;

uniform int u_space;

out vec4 frag_color;

// The pure color of a hue, which goes from red at 0 by green and blue to red at 1.
vec3 pure(float hue) {
    return clamp(abs(mod(6.0 * hue + vec3(0.0, 4.0, 2.0), 6.0) - 3.0) - 1.0, 0.0, 1.0);
}

vec3 from_hsv(float hue, float saturation, float value) {
    return value * mix(vec3(1.0), pure(hue), saturation);
}

void main() {
    vec3 p = v_position, color = p / 1.5 + 0.5;
    float hue = atan(p.x, p.z + 1e-9) / (2.0 * PI), chroma = length(p.xz), height = 0.5 + 0.5 * p.y;
    if (u_space == HSV) color = from_hsv(fract(hue), min(chroma / max(height, 1e-4), 1.0), height);
    if (u_space == HSL) color = height + chroma * (pure(hue) - 0.5);
    if (u_space == XYZ) color = srgb_from_linear(linear_from_xyz(p / 1.7 + 0.5));
    frag_color = vec4(color, 1.0);
}

// What both of the GPU's ways share: one triangle, and what a fragment of it looks like.

const int WEIGHTS = 0, DEPTH = 1, TEXTURE = 2;

uniform int u_show;
uniform float u_pixels;
uniform vec3 u_corners[3];  // x and y in pixels, and the depth
uniform vec2 u_uvs[3];
uniform vec3 u_w;           // each corner's distance from the eye

// Alpha is a half, so that adding counts the fragments.
vec4 paint(vec3 weights, float depth, vec2 uv) {
    if (u_show == WEIGHTS) return vec4(0.15 + 0.85 * weights, 0.5);
    if (u_show == DEPTH) return vec4(mix(vec3(1.0, 0.95, 0.6), vec3(0.1, 0.2, 0.55), depth * depth * depth), 0.5);
    bool is_light = mod(floor(4.0 * uv.x) + floor(4.0 * uv.y), 2.0) == 1.0;
    return vec4(is_light ? vec3(1.0, 0.8, 0.3) : vec3(0.2, 0.4, 0.8), 0.5);
}

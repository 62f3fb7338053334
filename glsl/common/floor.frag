#version 330 core
// A sky, and a floor of unit squares where the pixel's ray meets y = 0.

uniform mat4 u_ndc_to_world;

in vec2 v_uv;
out vec4 frag_color;

vec3 in_world(float depth) {
    vec4 point = u_ndc_to_world * vec4(2.0 * v_uv - 1.0, depth, 1.0);
    return point.xyz / point.w;
}

void main() {
    vec3 start = in_world(-1.0), direction = in_world(0.9) - start;
    float t = -start.y / (abs(direction.y) < 1e-6 ? 1e-6 : direction.y);
    vec2 point = (start + t * direction).xz;

    // Measured in pixels, a line is as wide far away as nearby.
    vec2 to_line = abs(fract(point + 0.5) - 0.5) / (fwidth(point) + 1e-6);
    float line = clamp(1.1 - min(to_line.x, to_line.y), 0.0, 1.0);
    vec3 ground = mix(vec3(0.965, 0.97, 0.98), vec3(0.72, 0.76, 0.84), line);

    vec3 sky = mix(vec3(0.88, 0.91, 0.96), vec3(0.76, 0.84, 0.95), v_uv.y);
    float presence = t > 0.0 ? 1.0 - smoothstep(3.5, 8.0, length(point)) : 0.0;
    frag_color = vec4(presence > 0.0 ? mix(sky, ground, presence) : sky, 1.0);
}

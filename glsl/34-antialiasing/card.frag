#version 330 core
// Writes linear light, since that is what may be averaged.

uniform float u_weight;

in vec2 v_position;
in vec4 v_color;
out vec4 frag_color;

void main() {
    // Rings that get ever finer, until there are fewer pixels than rings.
    vec2 from_center = v_position - vec2(0.0, -1.0);
    float ring = 0.5 + 0.5 * cos(42.0 * dot(from_center, from_center));
    frag_color = vec4(v_color.a > 0.5 ? v_color.rgb : mix(vec3(0.0, 0.02, 0.1), v_color.rgb, ring), u_weight);
}

#version 330 core

const int PLAIN = 0, DASHED = 1, ARROW = 2;

in vec2 v_offset;
flat in float v_length;
flat in float v_radius;
flat in vec3 v_color;
flat in int v_style;

out vec4 frag_color;

void main() {
    float head = v_style == ARROW ? min(11.0 * v_radius, v_length) : 0.0;
    vec2 nearest_on_line = vec2(clamp(v_offset.x, 0.0, v_length - head), 0.0);
    float coverage = v_radius + 0.5 - distance(v_offset, nearest_on_line);
    if (v_style == ARROW) {
        float to_tip = v_length - v_offset.x;
        coverage = max(coverage, 0.5 + min(head - to_tip, 0.4 * to_tip - abs(v_offset.y)));
    }
    if (v_style == DASHED && fract(v_offset.x / (14.0 * v_radius)) > 0.6) coverage = 0.0;
    frag_color = vec4(v_color, clamp(coverage, 0.0, 1.0));
}

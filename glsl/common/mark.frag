#version 330 core

in vec2 v_offset;
flat in float v_length;
flat in float v_radius;
flat in vec3 v_color;

out vec4 frag_color;

void main() {
    vec2 nearest_on_line = vec2(clamp(v_offset.x, 0.0, v_length), 0.0);
    float coverage = v_radius + 0.5 - distance(v_offset, nearest_on_line);
    frag_color = vec4(v_color, clamp(coverage, 0.0, 1.0));
}

#version 330 core

uniform sampler2D u_values;

in vec2 v_uv;
out vec4 frag_color;

void main() {
    float value = texture(u_values, v_uv).r;
    frag_color = vec4(clamp(vec3(0.1, 0.12, 0.25) + vec3(2.4, 1.1, 0.5) * value * vec3(1.0, 0.5 + 0.5 * value, value), 0.0, 1.0), 1.0);
}

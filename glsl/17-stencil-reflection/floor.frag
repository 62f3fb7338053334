#version 330 core
// A checkered floor. Blending lets the reflection, drawn before it, show through.

uniform float u_opacity;

in vec3 v_position;
out vec4 frag_color;

void main() {
    // Two waves, turned 45 degrees. Dividing by their change per pixel keeps the edges smooth.
    vec2 wave = sin(3.0 * vec2(v_position.x + v_position.z, v_position.x - v_position.z));
    vec2 side = clamp(wave / (fwidth(wave) + 1e-6), -1.0, 1.0);
    vec3 color = mix(vec3(0.02, 0.03, 0.1), vec3(0.14, 0.18, 0.3), 0.5 + 0.5 * side.x * side.y);
    frag_color = vec4(color, u_opacity);
}

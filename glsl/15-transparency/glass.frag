#version 330 core
// Unlit, so that the numbers in the picture are those of the lesson.

uniform float u_opacity;

in vec4 v_color;
out vec4 frag_color;

void main() {
    frag_color = vec4(v_color.rgb, u_opacity);
}

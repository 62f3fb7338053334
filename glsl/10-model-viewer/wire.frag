#version 330 core

out vec4 frag_color;

void main() {
    frag_color = vec4(0.1, 0.12, 0.2, 0.6);
}

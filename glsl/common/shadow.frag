#version 330 core

out vec4 frag_color;

void main() {
    frag_color = vec4(0.1, 0.16, 0.34, 0.2);
}

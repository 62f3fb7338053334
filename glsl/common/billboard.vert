#version 330 core

layout(location = 0) in vec4 a_center_and_radius;

void main() {
    gl_Position = a_center_and_radius;
}

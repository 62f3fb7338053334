#version 330 core
// A shadow map has only depths, and OpenGL writes those by itself.
void main() {}

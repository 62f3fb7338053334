#version 330 core
// There is no color to write. The depth is written without our help.

void main() {}

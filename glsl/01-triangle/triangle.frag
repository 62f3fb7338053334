#version 330 core
// Runs once for each pixel that a triangle covers, and says what color it gets.

uniform bool u_use_vertex_colors;
uniform vec3 u_color;

in vec3 v_color;  // a mix of the three corners' values, by how near each is
out vec4 frag_color;

void main() {
    frag_color = vec4(u_use_vertex_colors ? v_color : u_color, 1.0);
}

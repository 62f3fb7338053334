#version 330 core
// Runs once for each pixel that a triangle covers, and says what color it gets.

uniform bool u_use_vertex_colors;
uniform vec3 u_color;  // one value for the whole draw

in vec3 v_color;  // a mix of the three corners' values, by how near each is
out vec4 frag_color;

vec3 plain_color() {
    return u_color;
}

vec3 mixed_color() {
    return v_color;
}

void main() {
    frag_color = vec4(u_use_vertex_colors ? mixed_color() : plain_color(), 1.0);
}

#version 330 core
// Runs once for each vertex, and says where on the screen it goes.

layout(location = 0) in vec2 a_position;
layout(location = 1) in vec3 a_color;

uniform float u_angle;
uniform float u_aspect;  // the picture's width over its height

out vec3 v_color;

void main() {
    float c = cos(u_angle), s = sin(u_angle);
    vec2 position = mat2(c, s, -s, c) * a_position - vec2(0.0, 0.2);

    // The picture runs from -1 to 1 both ways, whatever its shape. Undo that stretch.
    float half_width = max(u_aspect, 1.3);
    position /= vec2(half_width, half_width / u_aspect);

    gl_Position = vec4(position, 0.0, 1.0);
    v_color = a_color;
}

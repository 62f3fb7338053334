#version 330 core
// Runs once for each vertex, and says where on the screen it goes.

layout(location = 0) in vec2 a_position;
layout(location = 1) in vec3 a_color;

uniform float u_angle;
uniform float u_aspect;  // the picture's width over its height

out vec3 v_color;

// Counterclockwise about the origin, by an angle in radians.
vec2 rotated(vec2 point, float angle) {
    float c = cos(angle), s = sin(angle);
    return mat2(c, s, -s, c) * point;
}

// The picture runs from -1 to 1 both ways, whatever its shape. Undo that stretch.
vec2 unstretched(vec2 point) {
    return vec2(point.x / u_aspect, point.y);
}

// The screen shows x / w and y / w.
vec4 in_clip_space(vec2 point) {
    return vec4(point, 0.0, 1.0);
}

void main() {
    vec2 point = rotated(a_position, u_angle) - vec2(0.0, 0.2);
    float fit = min(u_aspect / 1.3, 1.0);  // smaller in a narrow picture
    gl_Position = in_clip_space(fit * unstretched(point));
    v_color = a_color;
}

#version 330 core

in vec4 v_color;
out vec4 frag_color;

// A point is a square, across which the place runs from 0 to 1.
float softness(vec2 place) {
    vec2 from_middle = 2.0 * place - 1.0;
    return max(1.0 - dot(from_middle, from_middle), 0.0);
}

void main() {
    frag_color = vec4(v_color.rgb, v_color.a * softness(gl_PointCoord));
}

#version 330 core

uniform bool u_is_line;

in vec3 v_color;
out vec4 frag_color;

void main() {
    bool is_stripe = !gl_FrontFacing && mod(gl_FragCoord.x + gl_FragCoord.y, 10.0) < 4.0;
    // A core context's lines are one pixel wide, and need a darker color to be seen.
    frag_color = vec4(u_is_line || is_stripe ? 0.55 * v_color : v_color, 1.0);
}

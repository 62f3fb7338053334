#version 330 core

out vec4 frag_color;

void main() {
    bool is_stripe = mod(gl_FragCoord.x + gl_FragCoord.y, 10.0) < 3.0;
    frag_color = vec4(0.12, 0.14, 0.2, is_stripe ? 0.4 : 0.0);
}

#version 330 core

uniform vec3 u_top;
uniform vec3 u_bottom;

in vec2 v_uv;
out vec4 frag_color;

void main() {
    frag_color = vec4(mix(u_bottom, u_top, v_uv.y), 1.0);
}

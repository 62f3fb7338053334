#version 330 core
// The depth map, with its depths turned back into distances: near is light.

uniform sampler2D u_map;
uniform vec2 u_planes;

in vec2 v_uv;
out vec4 frag_color;

void main() {
    float z = 1.0 / mix(1.0 / u_planes.x, 1.0 / u_planes.y, texture(u_map, v_uv).r);
    frag_color = vec4(vec3(1.0 - smoothstep(1.5, 11.0, z)), 1.0);
}

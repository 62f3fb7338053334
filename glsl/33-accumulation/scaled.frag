#version 330 core
// A picture times a factor. Blending decides whether that replaces the target or is added to it.

uniform sampler2D u_picture;
uniform float u_factor;

out vec4 frag_color;

void main() {
    frag_color = u_factor * texelFetch(u_picture, ivec2(gl_FragCoord.xy), 0);
}

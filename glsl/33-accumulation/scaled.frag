#version 330 core
// A picture times a factor. Blending decides whether that replaces the target or is added to it.

uniform sampler2D u_picture;
uniform float u_factor;

out vec4 frag_color;

vec4 scaled_pixel() {
    return u_factor * texelFetch(u_picture, ivec2(gl_FragCoord.xy), 0);
}

void main() {
    frag_color = scaled_pixel();
}

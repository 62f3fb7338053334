#version 330 core
#include "common/srgb.glsl"
#include "world.glsl"

in vec2 v_uv;
uniform mat4 u_clip_to_world;
uniform samplerCube u_sky;
out vec4 frag_color;

void main() {
    // A cube map is looked up by a direction: here from the eye through this pixel.
    vec4 far_point = u_clip_to_world * vec4(2.0 * v_uv - 1.0, 1.0, 1.0);
    vec3 ray = normalize(far_point.xyz / far_point.w - eye.xyz);
    float sun = pow(max(dot(ray, to_sun.xyz), 0.0), 900.0);
    frag_color = vec4(srgb_from_linear(texture(u_sky, ray).rgb + 2.0 * sun), 1.0);
}

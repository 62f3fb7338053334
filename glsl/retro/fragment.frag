#version 330 core
// What OpenGL 1.x did to each fragment, before the tests that a core context still has.

#define BETWEEN in
#include "state.glsl"
#include "between.glsl"
#include "coverage.glsl"
#include "texturing.glsl"
#include "fog.glsl"

#ifdef FOG
uniform vec4 u_fog_color;
#endif
#ifdef ALPHA_TEST
uniform vec4 u_alpha_reference;  // glAlphaFunc
#endif

#ifdef BUFFERS
out vec4 frag_colors[BUFFERS];  // GL_FRONT_AND_BACK: Mesa wants an output for each
#else
out vec4 frag_color;
#endif

void main() {
    vec4 color = v_color;
#ifdef TWO_SIDED
    if (!gl_FrontFacing) color = v_back_color;
#endif
#ifdef COLOR_PIXELS
    color = pixel();  // glDrawPixels
#endif
#ifdef DEPTH_PIXELS
    gl_FragDepth = pixel().r;
#endif
#ifdef TEXTURING
    color = apply_textures(color);
#endif
#ifdef COLOR_SUM
    vec3 secondary = v_secondary_color;
#ifdef TWO_SIDED
    if (!gl_FrontFacing) secondary = v_back_secondary_color;
#endif
    color.rgb = min(color.rgb + secondary, 1.0);
#endif
#ifdef FOG
    color.rgb = mix(u_fog_color.rgb, color.rgb, fog_of_fragment(v_fog));
#endif
#ifdef COVERAGE
    float covered = coverage();
    if (covered <= 0.0) discard;
    color.a *= covered;
#endif
#ifdef ALPHA_TEST
    // Both are compared as the bytes that they would be stored as.
    if (!ALPHA_TEST(round(255.0 * color.a), round(255.0 * u_alpha_reference.x))) discard;
#endif
#ifdef BUFFERS
    for (int i = 0; i < BUFFERS; i++) frag_colors[i] = color;
#else
    frag_color = color;
#endif
}

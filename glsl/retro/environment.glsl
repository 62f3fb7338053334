// glTexEnv: how a unit's texel and the color so far become one.

const int REPLACE = 0, MODULATE = 1, DECAL = 2, BLEND = 3, ADD = 4, ADD_SIGNED = 5, INTERPOLATE = 6,
          SUBTRACT = 7, DOT3_RGB = 8, DOT3_RGBA = 9;
uniform vec4 u_env_colors[4];

// The modes of OpenGL 1.1. A texture leaves alone what its format lacks.
struct Mode { int mode, format; };

vec4 environment(int unit, Mode env, mat4 texels, vec4 primary, vec4 previous) {
    vec4 texel = texels[unit], color = texel;
    if (env.mode == MODULATE) color = previous * texel;
    if (env.mode == BLEND) color = mix(previous, u_env_colors[unit], texel);
    if (env.mode == ADD) color = min(previous + texel, 1.0);
    if (env.mode != REPLACE && env.format != INTENSITY) color.a = previous.a * texel.a;
    if (env.mode == DECAL) {
        color = previous;
        if (env.format >= RGB) color.rgb = mix(previous.rgb, texel.rgb, texel.a);
    }
    if (env.format == ALPHA) color.rgb = previous.rgb;
    if (env.format == LUMINANCE || env.format == RGB) color.a = previous.a;
    return color;
}

#ifdef COMBINERS
// GL_COMBINE: one small formula for color and one for alpha.
const int TEXTURE0 = 0, TEXTURE1 = 1, TEXTURE2 = 2, TEXTURE3 = 3, TEXTURE = 4, CONSTANT = 5,
          PRIMARY_COLOR = 6, PREVIOUS = 7;
const int SRC_COLOR = 0, ONE_MINUS_SRC_COLOR = 1, SRC_ALPHA = 2, ONE_MINUS_SRC_ALPHA = 3;
struct Combiner { int function; ivec3 sources, operands; float scale; };
struct Combine { Combiner rgb, alpha; };

vec4 combine(int unit, Combiner how, mat4 texels, vec4 primary, vec4 previous) {
    vec4 a[3];
    for (int i = 0; i < 3; i++) {
        int source = how.sources[i], operand = how.operands[i];
        a[i] = source == PREVIOUS ? previous
             : source == PRIMARY_COLOR ? primary
             : source == CONSTANT ? u_env_colors[unit]
             : texels[source == TEXTURE ? unit : source & 3];
        if (operand >= SRC_ALPHA) a[i] = a[i].aaaa;
        if (operand == ONE_MINUS_SRC_COLOR || operand == ONE_MINUS_SRC_ALPHA) a[i] = 1.0 - a[i];
    }
    vec4 color = a[0];
    if (how.function == MODULATE) color = a[0] * a[1];
    if (how.function == ADD) color = a[0] + a[1];
    if (how.function == ADD_SIGNED) color = a[0] + a[1] - 0.5;
    if (how.function == INTERPOLATE) color = mix(a[1], a[0], a[2]);
    if (how.function == SUBTRACT) color = a[0] - a[1];
    if (how.function >= DOT3_RGB) color = vec4(4.0 * dot(a[0].rgb - 0.5, a[1].rgb - 0.5));
    return clamp(how.scale * color, 0.0, 1.0);
}

vec4 environment(int unit, Combine env, mat4 texels, vec4 primary, vec4 previous) {
    vec4 color = combine(unit, env.rgb, texels, primary, previous);
    if (env.rgb.function != DOT3_RGBA) color.a = combine(unit, env.alpha, texels, primary, previous).a;
    return color;
}
#endif

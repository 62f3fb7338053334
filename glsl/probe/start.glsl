// Comes first in a probe: the vertex shader in which the checker calls an exercise's function.

// What went wrong during the call. src/exercises/values/probe.rs reads the same bits.
const int PROBE_ENDLESS_LOOP = 1, PROBE_NO_RETURN = 2, PROBE_DISCARDED = 4;
int probe_events = 0;

// The program writes this one, with GUARD_MAX_TURNS.
#include "guard/limit.glsl"

int guard_turns = 0;

bool guard_allows_turn() {
    if (++guard_turns <= GUARD_MAX_TURNS) return true;
    probe_events |= PROBE_ENDLESS_LOOP;
    return false;
}

// The function may come from a fragment shader. The rest stands in for what only that stage has.

vec4 probe_texture(sampler2D image, vec2 uv) { return textureLod(image, uv, 0.0); }
vec4 probe_texture(sampler2D image, vec2 uv, float bias) { return textureLod(image, uv, bias); }
vec4 probe_texture(samplerCube image, vec3 v) { return textureLod(image, v, 0.0); }
vec4 probe_texture(samplerCube image, vec3 v, float bias) { return textureLod(image, v, bias); }

#define texture probe_texture
#define discard probe_events |= PROBE_DISCARDED
#define dFdx(value) (0.0 * (value))
#define dFdy(value) (0.0 * (value))
#define fwidth(value) (0.0 * (value))
#define gl_FragCoord vec4(0.5, 0.5, 0.5, 1.0)
#define gl_PointCoord vec2(0.5)
#define gl_FrontFacing true

// A geometry shader has handed its vertices on by the end of main, so each is left out beforehand.

#include "turns.glsl"

void guard_emit_vertex() {
    if (guard_turns <= GUARD_MAX_TURNS) EmitVertex();
}

#define EmitVertex guard_emit_vertex

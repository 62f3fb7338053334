// A geometry shader has handed its vertices on by the end of main, so each is left out beforehand.

#include "turns.glsl"

void guard_emit_vertex() {
    if (!guard_has_stopped()) EmitVertex();
}

#define EmitVertex guard_emit_vertex

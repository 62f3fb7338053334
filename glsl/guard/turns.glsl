// Comes first in a shader that has a loop of the user's. Every such loop asks before each turn.

// The program writes this one, with GUARD_MAX_TURNS.
#include "limit.glsl"

int guard_turns = 0;

bool guard_allows_turn() {
    return ++guard_turns <= GUARD_MAX_TURNS;
}

// One of the other files here comes last, and has the real main.
#define main guarded_main

// Comes first in a shader that has a loop of the user's. Every such loop asks before each turn.

// The program writes this one, with GUARD_MAX_TURNS.
#include "limit.glsl"

// The more pixels or vertices a draw has, the fewer turns each of them gets.
uniform int guard_draw_limit;

int guard_turns = 0;

bool guard_has_stopped() {
    return guard_turns > min(guard_draw_limit, GUARD_MAX_TURNS);
}

bool guard_allows_turn() {
    guard_turns++;
    return !guard_has_stopped();
}

// One of the other files here comes last, and has the real main.
#define main guarded_main

#undef main
void main() {
    guarded_main();
    if (guard_turns > GUARD_MAX_TURNS) discard;
}

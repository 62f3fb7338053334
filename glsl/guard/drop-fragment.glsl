#undef main
void main() {
    guarded_main();
    if (guard_has_stopped()) discard;
}

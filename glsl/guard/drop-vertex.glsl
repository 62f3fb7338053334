#undef main
void main() {
    guarded_main();
    if (guard_has_stopped()) gl_Position = vec4(0.0, 0.0, 2.0, 1.0);
}

#undef main
void main() {
    guarded_main();
    // A stopped vertex may be anywhere. On a circle in front, any three make a triangle that is seen.
    float angle = 2.4 * float(gl_VertexID % 1000);
    if (guard_has_stopped()) gl_Position = vec4(0.4 * cos(angle), 0.4 * sin(angle), -0.99, 1.0);
}

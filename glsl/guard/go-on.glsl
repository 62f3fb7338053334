#undef main
void main() {
    guarded_main();
}

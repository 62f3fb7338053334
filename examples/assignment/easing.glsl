float eased(float t) {
    float share = clamp(t, 0.0, 1.0);
    return share * share * (3.0 - 2.0 * share);
}

// Between linear light, in which light adds up, and sRGB, which pictures and screens hold.

vec3 srgb_from_linear(vec3 linear) {
    // Clamping would hide a NaN from the inspector.
    if (isnan(linear.r + linear.g + linear.b)) return linear;
    linear = clamp(linear, 0.0, 1.0);
    vec3 curve = 1.055 * pow(linear, vec3(1.0 / 2.4)) - 0.055;
    return mix(12.92 * linear, curve, step(0.0031308, linear));
}

vec3 linear_from_srgb(vec3 srgb) {
    vec3 curve = pow((max(srgb, 0.0) + 0.055) / 1.055, vec3(2.4));
    return mix(srgb / 12.92, curve, step(0.04045, srgb));
}

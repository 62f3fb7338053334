// The fog factor f: the share of a surface's own color that reaches the eye.

const int LINEAR = 0, EXP = 1, EXP2 = 2;

uniform int u_fog_mode;
uniform float u_fog_density;
uniform float u_fog_start;
uniform float u_fog_end;
uniform bool u_fog_radial;

float fog_distance(vec3 in_eye_space) {
    // The eye looks along -z, but a distance is never negative.
    return u_fog_radial ? length(in_eye_space) : abs(in_eye_space.z);
}

float linear_fog(float z) {
    // If the fog ends before it starts, it is a wall at its end, not a division by zero.
    float span = max(u_fog_end - u_fog_start, 1e-4);
    return clamp((u_fog_end - z) / span, 0.0, 1.0);
}

float exp_fog(float z) {
    return exp(-u_fog_density * z);
}

float exp2_fog(float z) {
    float thickness = u_fog_density * z;
    return exp(-thickness * thickness);
}

float fog_factor(vec3 in_eye_space) {
    float z = fog_distance(in_eye_space);
    if (u_fog_mode == LINEAR) return linear_fog(z);
    return u_fog_mode == EXP ? exp_fog(z) : exp2_fog(z);
}

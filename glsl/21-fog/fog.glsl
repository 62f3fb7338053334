// The fog factor f: the share of a surface's own color that reaches the eye.

const int LINEAR = 0, EXP = 1, EXP2 = 2;

uniform int u_fog_mode;
uniform float u_fog_density;
uniform float u_fog_start;
uniform float u_fog_end;
uniform bool u_fog_radial;

float fog_factor(vec3 in_eye_space) {
    // The eye looks along -z, but a distance is never negative.
    float z = u_fog_radial ? length(in_eye_space) : abs(in_eye_space.z);

    if (u_fog_mode == LINEAR) {
        // If the fog ends before it starts, it is a wall at its end, not a division by zero.
        float span = max(u_fog_end - u_fog_start, 1e-4);
        return clamp((u_fog_end - z) / span, 0.0, 1.0);
    }
    float thickness = u_fog_density * z;
    return exp(u_fog_mode == EXP ? -thickness : -thickness * thickness);
}

// The basic transforms. GLSL takes a matrix column by column, so each line below is a column:
// where the x, y and z axes go, and then where the origin goes. Angles are in radians.

mat4 translation(vec3 offset) {
    return mat4(
        1.0, 0.0, 0.0, 0.0,
        0.0, 1.0, 0.0, 0.0,
        0.0, 0.0, 1.0, 0.0,
        offset, 1.0);
}

mat4 scaling(vec3 factors) {
    return mat4(
        factors.x, 0.0, 0.0, 0.0,
        0.0, factors.y, 0.0, 0.0,
        0.0, 0.0, factors.z, 0.0,
        0.0, 0.0, 0.0, 1.0);
}

// Rodrigues' formula. The axis is a unit vector, and the turn is counterclockwise seen from its tip.
vec3 turned(vec3 v, vec3 axis, float angle) {
    vec3 along = axis * dot(axis, v);
    return along + (v - along) * cos(angle) + cross(axis, v) * sin(angle);
}

mat4 rotation(vec3 axis, float angle) {
    mat3 m = mat3(1.0);
    return mat4(mat3(turned(m[0], axis, angle), turned(m[1], axis, angle), turned(m[2], axis, angle)));
}

#ifdef NORMALS
// Like normalize(), but a vector of no length stays one instead of becoming NaN.
vec3 direction(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-37));
}
#endif

// For a shader that covers the viewport: which way its pixel looks.

#include "camera.glsl"

vec3 line_of_sight(vec2 uv) {
    vec2 in_eye_space = (2.0 * uv - 1.0) / vec2(u_projection[0][0], u_projection[1][1]);
    return normalize(vec3(in_eye_space, -1.0) * mat3(u_view));
}

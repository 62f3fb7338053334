#version 330 core
#include "common/place.glsl"

uniform bool u_handedness;

out vec4 v_tangent;

void main() {
    place_vertex();
    // A tangent lies in the surface, so it goes by the model matrix, not by the normal matrix.
    v_tangent = vec4(mat3(u_model) * a_tangent.xyz, u_handedness ? a_tangent.w : 1.0);
}

#version 330 core

#include "common/place.glsl"

uniform bool u_z_up;
uniform bool u_unfolded;

out vec4 v_tangent;

// From a file whose z is up and whose y leads away, to a world whose y is up and whose -z does.
vec3 from_z_up(vec3 v) {
    return vec3(v.x, v.z, -v.y);
}

vec3 upright(vec3 v) {
    return u_z_up ? from_z_up(v) : v;
}

void main() {
    place(u_unfolded ? vec3(a_uv, 0.0) : upright(a_position), upright(a_normal));
    v_tangent = vec4(upright(a_tangent.xyz), a_tangent.w);
}

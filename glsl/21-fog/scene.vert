#version 330 core
#include "common/place.glsl"
#include "common/studio.glsl"
#include "fog.glsl"

out vec3 v_in_eye_space;
out float v_fog_factor;

vec3 seen_from_eye(vec3 in_world) {
    return (u_view * vec4(in_world, 1.0)).xyz;
}

void main() {
    place_vertex();
    // The forest is matte and made of flat faces, so lighting its vertices is enough.
    v_color.rgb *= diffuse_light(normalize(v_normal));

    v_in_eye_space = seen_from_eye(v_position);
    v_fog_factor = fog_factor(v_in_eye_space);
}

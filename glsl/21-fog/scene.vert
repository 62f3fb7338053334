#version 330 core
#include "common/place.glsl"
#include "common/studio.glsl"
#include "fog.glsl"

out vec3 v_in_eye_space;
out float v_fog_factor;

void main() {
    place_vertex();
    // The forest is matte and made of flat faces, so lighting its vertices is enough.
    v_color.rgb *= diffuse_light(normalize(v_normal));

    v_in_eye_space = (u_view * vec4(v_position, 1.0)).xyz;
    v_fog_factor = fog_factor(v_in_eye_space);
}

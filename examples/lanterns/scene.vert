#version 330 core
#include "common/object.glsl"
#include "common/vertex.glsl"
#include "world.glsl"

out vec3 v_position;
out vec3 v_normal;

void main() {
    v_position = (u_model * vec4(a_position, 1.0)).xyz;
    v_normal = u_normal_matrix * a_normal;
    gl_Position = to_clip * vec4(v_position, 1.0);
}

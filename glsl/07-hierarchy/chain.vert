#version 330 core
// A program would walk its tree on the host, as scene_graph.rs does. This is one path through it.

#include "common/place.glsl"
#include "common/transform.glsl"

// The joints from the root's down to this part's own.
uniform int u_count;
uniform vec3 u_offsets[8];
uniform vec4 u_turns[8];  // each an axis and an angle

// From a node's space to its parent's: turn about the joint, and then go to where the joint is.
mat4 joint_matrix(vec3 offset, vec3 axis, float angle) {
    return translation(offset) * rotation(axis, angle);
}

// That of joint number n. The root's is 0.
mat4 local_matrix(int n) {
    return joint_matrix(u_offsets[n], u_turns[n].xyz, u_turns[n].w);
}

mat4 world_matrix(int count) {
    mat4 world = mat4(1.0);
    for (int n = 0; n < count; n++) {
        world = world * local_matrix(n);
    }
    return world;
}

void main() {
    mat4 world = world_matrix(u_count);
    place((world * vec4(a_position, 1.0)).xyz, mat3(world) * a_normal);
}

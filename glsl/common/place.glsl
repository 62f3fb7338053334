// The usual work of a vertex shader: places an Object's vertex in the world and on the screen.

#include "camera.glsl"
#include "object.glsl"
#include "vertex.glsl"

// All in world space.
out vec3 v_position;
out vec3 v_normal;
out vec2 v_uv;
out vec4 v_color;

vec3 point_in_world(vec3 point) {
    return (u_model * vec4(point, 1.0)).xyz;
}

vec3 normal_in_world(vec3 normal) {
    return u_normal_matrix * normal;
}

// For a shader that takes the vertex to world space by itself.
void place(vec3 position, vec3 normal) {
    v_position = position;
    v_normal = normal;
    v_uv = a_uv;
    v_color = a_color * vec4(u_color, 1.0);
    gl_Position = u_projection * u_view * vec4(v_position, 1.0);
}

void place_vertex() {
    place(point_in_world(a_position), normal_in_world(a_normal));
}

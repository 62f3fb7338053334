#version 330 core
// Tints the part of the plan that lies between the frustum's left and right planes.

uniform mat4 u_to_clip;

in vec3 v_position;
out vec4 frag_color;

// The left plane keeps -w <= x, which is (row 3 + row 0) . point >= 0. The right one keeps x <= w.
vec4 side_plane(mat4 to_clip, bool is_left) {
    mat4 rows = transpose(to_clip);
    return is_left ? rows[3] + rows[0] : rows[3] - rows[0];
}

void main() {
    vec4 point = vec4(v_position, 1.0);
    bool is_inside = dot(side_plane(u_to_clip, true), point) >= 0.0 && dot(side_plane(u_to_clip, false), point) >= 0.0;
    frag_color = is_inside ? vec4(1.0, 0.95, 0.72, 1.0) : vec4(1.0);
}

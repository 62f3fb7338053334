#version 330 core

uniform vec4 u_planes[24];    // of each node; the root is 0
uniform vec2 u_children[24];  // x is the node in front, y the one behind, or -1 for none
uniform vec3 u_marked[3];
uniform bool u_shows_sides;

in vec3 v_position;
out vec4 frag_color;

// The front is the side from which a, b and c turn counterclockwise.
float signed_distance(vec3 point, vec3 a, vec3 b, vec3 c) {
    vec3 normal = normalize(cross(b - a, c - a));
    return dot(normal, point - a);
}

// Twice the number of the last node on the way down, plus 1 if the point is behind it.
int cell_of(vec3 point) {
    int node = 0;
    while (true) {
        int side = dot(u_planes[node], vec4(point, 1.0)) > 0.0 ? 0 : 1;
        int child = int(u_children[node][side]);
        if (child < 0) return 2 * node + side;
        node = child;
    }
}

void main() {
    float hue = 0.381966 * float(cell_of(v_position));
    vec3 color = 0.88 + 0.1 * cos(6.2831853 * (hue - vec3(0.0, 1.0, 2.0) / 3.0));
    if (u_shows_sides) {
        float height = signed_distance(v_position, u_marked[0], u_marked[1], u_marked[2]);
        color = mix(vec3(0.6, 0.76, 0.98), vec3(1.0, 0.78, 0.5), step(0.0, height));
        color = mix(color, vec3(1.0), 0.6 * fract(abs(height)));
    }
    frag_color = vec4(color, 1.0);
}

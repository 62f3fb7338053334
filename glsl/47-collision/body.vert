#version 330 core
// A body that touches the probe is gold. That is tested here, so that you can edit the tests.

#include "common/place.glsl"

uniform vec4 u_probe;  // its center, and its radius or half side
uniform bool u_are_boxes;

bool spheres_touch(vec3 a, float radius_a, vec3 b, float radius_b) {
    float reach = radius_a + radius_b;
    return dot(a - b, a - b) <= reach * reach;
}

bool boxes_touch(vec3 low_a, vec3 high_a, vec3 low_b, vec3 high_b) {
    return all(lessThanEqual(low_a, high_b)) && all(lessThanEqual(low_b, high_a));
}

void main() {
    place_vertex();
    vec3 center = u_model[3].xyz;
    float size = u_model[0].x;
    bool touches = u_are_boxes
        ? boxes_touch(center - size, center + size, u_probe.xyz - u_probe.w, u_probe.xyz + u_probe.w)
        : spheres_touch(center, size, u_probe.xyz, u_probe.w);
    if (touches) v_color.rgb = vec3(1.2, 0.85, 0.1);
}

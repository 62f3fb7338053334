// From a point of a model inside the unit sphere, to texture coordinates.

#include "common/panorama.glsl"

const int PLANE = 0, CYLINDER = 1, SPHERE = 2, BOX = 3, OWN = 4;

uniform int u_mapping;

vec2 by_plane(vec3 p) {
    return 0.5 + 0.5 * p.xy;
}

// u goes once around from the back, by way of -x, and is 0.5 at +z.
vec2 by_cylinder(vec3 p) {
    return vec2(0.5 + atan(p.x, p.z + 1e-9) / (2.0 * PI), 0.5 + 0.5 * p.y);
}

// The same u, and the latitude as v.
vec2 by_sphere(vec3 p) {
    return panorama_uv(unit(vec3(p.xy, -p.z)));
}

vec2 by_box(vec3 p, vec3 normal) {
    vec3 size = abs(normal);
    if (size.x > size.y && size.x > size.z) return by_plane(vec3(-sign(normal.x) * p.z, p.y, 0.0));
    if (size.y > size.z) return by_plane(vec3(p.x, -sign(normal.y) * p.z, 0.0));
    return by_plane(vec3(sign(normal.z) * p.x, p.y, 0.0));
}

vec2 mapped(vec3 p, vec3 normal, vec2 model_uv) {
    if (u_mapping == PLANE) return by_plane(p);
    if (u_mapping == CYLINDER) return by_cylinder(p);
    if (u_mapping == SPHERE) return by_sphere(p);
    return u_mapping == BOX ? by_box(p, normal) : model_uv;
}

// The nearest triangle of a mesh, through the tree that TracedMesh has put into textures.

#include "light.glsl"
#include "rays.glsl"

uniform sampler2D u_nodes, u_corners, u_normals;

struct Hit {
    float t;
    vec3 normal;  // of length 1, and pointing out of the shape
    vec3 color;   // in linear light
    int material;
};

vec4 texel(sampler2D all, int number) {
    return texelFetch(all, ivec2(number & 8191, number >> 13), 0);
}

int whole_number(float bits) {
    return floatBitsToInt(bits) - (1 << 23);
}

// Replaces the hit so far, if the mesh is nearer.
void hit_mesh(vec3 origin, vec3 direction, int material, inout Hit hit) {
    int node = 0, found = -1;
    vec2 weights = vec2(0.0);
    do {
        vec4 low = texel(u_nodes, 2 * node), high = texel(u_nodes, 2 * node + 1);
        int first = whole_number(high.w) >> 3, count = whole_number(high.w) & 7;
        bool is_entered = hit_box(origin, direction, low.xyz, high.xyz) < hit.t;
        node = is_entered && count == 0 ? first : whole_number(low.w);
        for (int corner = 3 * first; is_entered && corner < 3 * (first + count); corner += 3) {
            vec3 t_and_weights = hit_triangle(origin, direction,
                texel(u_corners, corner).xyz, texel(u_corners, corner + 1).xyz, texel(u_corners, corner + 2).xyz);
            if (t_and_weights.x < hit.t) {
                hit.t = t_and_weights.x;
                weights = t_and_weights.yz;
                found = corner;
            }
        }
    } while (node != 0);
    if (found < 0) return;

    vec4 a = texel(u_normals, found);
    vec3 normal = mat3(a.xyz, texel(u_normals, found + 1).xyz, texel(u_normals, found + 2).xyz) * vec3(1.0 - weights.x - weights.y, weights);
    hit = Hit(hit.t, unit(normal), linear_from_srgb(vec3((ivec3(a.w) >> ivec3(16, 8, 0)) & 255) / 255.0), material);
}

#version 330 core

#include "common/bvh.glsl"
#include "common/pixel-sample.glsl"
#include "shade.glsl"

const vec3 SKY = vec3(0.5, 0.66, 0.9);

uniform mat4 u_to_sphere[4];  // from the world to where each ellipsoid is the unit sphere
uniform vec3 u_colors[4];
uniform float u_split;
uniform bool u_keeps_nearest;

// Take the ray to the sphere instead. Its direction is not normalized there, so t stays the same.
float hit_ellipsoid(vec3 origin, vec3 direction, mat4 to_sphere) {
    return hit_sphere((to_sphere * vec4(origin, 1.0)).xyz, (to_sphere * vec4(direction, 0.0)).xyz, vec3(0.0), 1.0);
}

void main() {
    frag_color = vec4(SKY, 1.0);
    if (place_in_picture().x > u_split * u_pixels.x + 1.0) return;

    vec3 direction = ray_of_pixel();
    Hit hit = Hit(MISS, vec3(0.0), vec3(0.0), 0);
    hit_mesh(u_eye, direction, 0, hit);
    for (int number = 0; number < 4; number++) {
        float t = hit_ellipsoid(u_eye, direction, u_to_sphere[number]);
        if (t < (u_keeps_nearest ? hit.t : MISS)) {
            vec3 on_sphere = (u_to_sphere[number] * vec4(u_eye + t * direction, 1.0)).xyz;
            hit = Hit(t, unit(on_sphere * mat3(u_to_sphere[number])), linear_from_srgb(u_colors[number]), 0);
        }
    }
    if (hit.t < MISS) frag_color.rgb = min(shaded(u_eye + hit.t * direction, hit.normal, hit.color), 1.0);
}

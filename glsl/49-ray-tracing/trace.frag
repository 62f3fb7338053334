#version 330 core

#include "common/bvh.glsl"
#include "common/pixel-sample.glsl"

const int MATTE = 0, MIRROR = 1, GLASS = 2;
const vec3 SUN = vec3(-0.48, 0.8, 0.36);
const float NUDGE = 1e-3;

uniform vec4 u_spheres[3];  // one of each material
uniform int u_depth, u_mesh_material;
uniform bool u_shadows;
uniform float u_index;

Hit nearest_hit(vec3 origin, vec3 direction) {
    Hit hit = Hit(MISS, vec3(0.0, 1.0, 0.0), vec3(0.0), MATTE);
    if (origin.y * direction.y < 0.0) {
        hit.t = -origin.y / direction.y;
        vec2 square = floor((origin + hit.t * direction).xz);
        vec3 check = mod(square.x + square.y, 2.0) < 0.5 ? vec3(0.62, 0.1, 0.06) : vec3(0.9, 0.8, 0.5);
        hit.color = mix(check, vec3(0.76, 0.5, 0.34), smoothstep(8.0, 40.0, hit.t));
    }
    for (int material = MATTE; material <= GLASS; material++) {
        vec4 sphere = u_spheres[material];
        float t = hit_sphere(origin, direction, sphere.xyz, sphere.w);
        if (t < hit.t) hit = Hit(t, (origin + t * direction - sphere.xyz) / sphere.w, vec3(0.08, 0.3, 0.85), material);
    }
    hit_mesh(origin, direction, u_mesh_material, hit);
    return hit;
}

// Whether anything lies between a point of a surface with the normal n, and the sun.
bool is_in_shadow(vec3 point, vec3 n) {
    return nearest_hit(point + NUDGE * n, SUN).t < MISS;
}

// Snell's law. n faces the ray, and the ratio is the index that it leaves over the one that it enters.
// Past the critical angle there is no such ray, and the result is zero.
vec3 refracted(vec3 direction, vec3 n, float ratio) {
    float cos_in = -dot(direction, n);
    float sin_out_squared = ratio * ratio * (1.0 - cos_in * cos_in);
    if (sin_out_squared > 1.0) return vec3(0.0);
    return ratio * direction + (ratio * cos_in - sqrt(1.0 - sin_out_squared)) * n;
}

vec3 sky(vec3 direction) {
    return mix(vec3(0.85, 0.85, 0.88), vec3(0.15, 0.35, 0.85), sqrt(abs(direction.y))) + 6.0 * power(facing(direction, SUN), 400.0);
}

// GLSL has no recursion, so the rays that are still to be followed wait on a stack.
struct Ray {
    vec3 origin, direction;
    float share;  // of the pixel's light
    int depth;
};

void main() {
    Ray waiting[9], ray = Ray(u_eye, ray_of_pixel(), 1.0, 0);
    int count = 0;
    vec3 light = vec3(0.0);
    while (true) {
        Hit hit = nearest_hit(ray.origin, ray.direction);
        vec3 point = ray.origin + hit.t * ray.direction, n = faceforward(hit.normal, ray.direction, hit.normal);
        if (hit.t < MISS && hit.material != MATTE && ray.depth < u_depth) {
            Ray mirrored = Ray(point + NUDGE * n, reflect(ray.direction, n), 0.85 * ray.share, ray.depth + 1);
            bool is_entering = dot(n, hit.normal) > 0.0;
            vec3 through = hit.material == GLASS ? refracted(ray.direction, n, is_entering ? 1.0 / u_index : u_index) : vec3(0.0);
            if (through == vec3(0.0)) {
                ray = mirrored;
                continue;
            }
            // Fresnel's term depends on the angle in the air. A ray that is too faint to see is dropped.
            float head_on = (u_index - 1.0) / (u_index + 1.0);
            float f = schlick(head_on * head_on, facing(-n, is_entering ? ray.direction : through));
            mirrored.share = f * ray.share;
            if (mirrored.share > 0.02) waiting[count++] = mirrored;
            ray = Ray(point - NUDGE * n, through, 0.96 * (1.0 - f) * ray.share, ray.depth + 1);
            continue;
        }

        vec3 radiance = sky(ray.direction);
        if (hit.t < MISS) {
            float sun = u_shadows && is_in_shadow(point, n) ? 0.0 : facing(n, SUN);
            radiance = (hit.material == MATTE ? hit.color : vec3(0.25)) * (0.25 * ambient_light(n) + 0.85 * sun);
        }
        light += ray.share * radiance;
        if (count == 0) break;
        ray = waiting[--count];
    }
    frag_color = vec4(min(light, 1.0), 1.0);
}

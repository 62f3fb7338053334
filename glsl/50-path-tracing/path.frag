#version 330 core

#include "common/pixel-sample.glsl"
#include "scene.glsl"

const int UNIFORM = 0, COSINE = 1, LIGHT = 2;

uniform int u_bounces, u_sampling;
uniform bool u_is_trial;

uint state;

// From 0 up to 1, by O'Neill's permuted congruential generator.
float random() {
    state = state * 747796405u + 2891336453u;
    uint word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
    return float((word ^ (word >> 22u)) >> 8u) / 16777216.0;
}

// Each of these two makes a direction around +z from two random numbers, of which u is for the angle around.
vec3 uniform_direction(float u, float v) {
    float radius = sqrt(1.0 - v * v);
    return vec3(radius * cos(2.0 * PI * u), radius * sin(2.0 * PI * u), v);
}

// A random point of the unit disk, lifted onto the hemisphere.
vec3 cosine_direction(float u, float v) {
    return vec3(sqrt(v) * cos(2.0 * PI * u), sqrt(v) * sin(2.0 * PI * u), sqrt(1.0 - v));
}

// What a bounce multiplies the path's share by: the BRDF and the cosine, over how likely its direction was.
vec3 bounce_weight(vec3 color, float cosine, float density) {
    return color / PI * cosine / density;
}

// The light that comes straight from a random point of the lamp, times the cosines, over how likely that point was.
vec3 from_the_lamp(vec3 point, vec3 n) {
    vec3 to_lamp = vec3(u_lamp * (random() - 0.5), 1.0, u_lamp * (random() - 0.5)) - point, l = unit(to_lamp);
    if (nearest_hit(point, l).material != LAMP) return vec3(0.0);
    return lamp_light() * facing(n, l) * l.y * u_lamp * u_lamp / max(dot(to_lamp, to_lamp), 1e-4);
}

vec3 light_along(vec3 origin, vec3 direction) {
    vec3 light = vec3(0.0), share = vec3(1.0);
    bool aims_at_lamp = u_sampling == LIGHT && !u_is_furnace;
    for (int bounce = 0; ; bounce++) {
        Hit hit = nearest_hit(origin, direction);
        if (hit.t >= MISS) return light + share * (u_is_furnace ? 0.5 : 0.02);
        // If the last bounce has aimed at the lamp, meeting it by chance must not count again.
        if (hit.material == LAMP) return aims_at_lamp && bounce > 0 ? light : light + share * lamp_light();
        if (bounce == u_bounces) return light;

        vec3 n = faceforward(hit.normal, direction, hit.normal);
        origin += hit.t * direction + 1e-3 * n;
        if (aims_at_lamp) light += share * hit.color / PI * from_the_lamp(origin, n);

        float u = random(), v = random();
        vec3 local = u_sampling == UNIFORM ? uniform_direction(u, v) : cosine_direction(u, v);
        share *= bounce_weight(hit.color, local.z, u_sampling == UNIFORM ? 0.5 / PI : max(local.z, 1e-6) / PI);
        vec3 across = unit(cross(n, abs(n.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
        direction = mat3(across, cross(n, across), n) * local;
    }
}

void main() {
    uvec2 pixel = uvec2(u_is_trial ? gl_FragCoord.xy : place_in_picture());
    state = pixel.x + 16411u * pixel.y;
    state = uint(random() * 16777216.0) * 251u + (u_is_trial ? 0u : u_sample * 2654435769u) + state;
    // A trial looks at the floor, in front of the block.
    vec3 origin = u_is_trial ? vec3(0.0, 0.0, 4.0) : u_eye;
    vec3 direction = u_is_trial ? normalize(u_is_furnace ? vec3(0.0, 0.0, -1.0) : vec3(-0.4, -1.0, -3.4)) : ray_of_pixel();
    frag_color = vec4(light_along(origin, direction), 1.0);
}

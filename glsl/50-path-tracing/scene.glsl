// A room from -1 to 1, open toward +z, with a square lamp in its ceiling, a block and a ball.

#include "common/bvh.glsl"

const int MATTE = 0, LAMP = 1;
const vec3 WHITE = vec3(0.73), RED = vec3(0.63, 0.06, 0.05), GREEN = vec3(0.13, 0.45, 0.1);

uniform bool u_has_mesh, u_is_furnace;
uniform float u_lamp;  // its side

vec3 lamp_light() {
    return vec3(9.0, 7.9, 6.2) / (u_lamp * u_lamp);
}

// Only a wall's inside is there, so the room can be looked into from anywhere.
void hit_room(vec3 origin, vec3 direction, inout Hit hit) {
    vec3 side = step(0.0, direction) * 2.0 - 1.0, exits = (side - origin) / direction;
    float t = min(min(exits.x, exits.y), exits.z);
    vec3 point = origin + t * direction, normal = -side * vec3(equal(exits, vec3(t)));
    if (t <= 0.0 || normal.z < 0.0 || any(greaterThan(abs(point), vec3(1.0001)))) return;
    bool is_lamp = normal.y < 0.0 && max(abs(point.x), abs(point.z)) < 0.5 * u_lamp;
    hit = Hit(t, unit(normal), normal.x > 0.0 ? RED : normal.x < 0.0 ? GREEN : WHITE, is_lamp ? LAMP : MATTE);
}

void hit_block(vec3 origin, vec3 direction, inout Hit hit) {
    const mat3 TURN = mat3(0.94, 0.0, 0.341174, 0.0, 1.0, 0.0, -0.341174, 0.0, 0.94);
    const vec3 CENTER = vec3(-0.36, -0.4, -0.3), HALF = vec3(0.29, 0.6, 0.29);
    vec3 local_origin = TURN * (origin - CENTER), local_direction = TURN * direction;
    float t = hit_box(local_origin, local_direction, -HALF, HALF);
    vec3 point = (local_origin + t * local_direction) / HALF, size = abs(point);
    if (t < hit.t) hit = Hit(t, unit(sign(point) * step(max(size.yzx, size.zxy), size)) * TURN, WHITE, MATTE);
}

Hit nearest_hit(vec3 origin, vec3 direction) {
    Hit hit = Hit(MISS, vec3(0.0), vec3(0.0), MATTE);
    if (!u_is_furnace) {
        hit_room(origin, direction, hit);
        hit_block(origin, direction, hit);
    }
    vec4 ball = u_is_furnace ? vec4(0.0, 0.0, 0.0, 0.9) : vec4(0.42, -0.62, 0.35, 0.38);
    float t = u_has_mesh ? MISS : hit_sphere(origin, direction, ball.xyz, ball.w);
    if (t < hit.t) hit = Hit(t, (origin + t * direction - ball.xyz) / ball.w, vec3(0.8), MATTE);
    if (u_has_mesh) hit_mesh(origin, direction, MATTE, hit);
    if (u_is_furnace) hit.color = vec3(1.0);
    return hit;
}

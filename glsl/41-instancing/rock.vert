#version 330 core

#include "common/camera.glsl"
#include "common/studio.glsl"
#include "common/transform.glsl"

// These two move on with each vertex,
layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
// and these with each instance.
layout(location = 2) in vec4 a_orbit;
layout(location = 3) in vec4 a_look;

// The same numbers, for a draw of one rock.
uniform vec4 u_orbit, u_look;
uniform bool u_is_instanced;
uniform float u_time;

out vec4 v_color;

// The orbit holds the rock's distance from the y axis, its angle from +z toward +x, its height and its size.
vec3 placed(vec3 vertex, vec4 orbit) {
    return vec3(orbit.x * sin(orbit.y), orbit.z, orbit.x * cos(orbit.y)) + orbit.w * vertex;
}

void main() {
    vec4 orbit = u_is_instanced ? a_orbit : u_orbit, look = u_is_instanced ? a_look : u_look;
    // By Kepler's law, the inner ones are faster.
    orbit.y += u_time * inversesqrt(max(orbit.x * orbit.x * orbit.x, 1.0));
    vec3 axis = vec3(0.6, 0.64, 0.48);
    v_color = vec4(look.rgb * diffuse_light(turned(a_normal, axis, look.w)), 1.0);
    gl_Position = u_projection * u_view * vec4(placed(turned(a_position, axis, look.w), orbit), 1.0);
}

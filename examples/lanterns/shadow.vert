#version 330 core
#include "common/object.glsl"
#include "common/vertex.glsl"
#include "world.glsl"

void main() {
    gl_Position = to_sun_clip * u_model * vec4(a_position, 1.0);
}

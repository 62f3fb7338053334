// Written once in each frame. The struct World in main.rs has the same layout.
layout(std140) uniform World {
    mat4 to_clip;      // world space to the camera's clip space
    mat4 to_sun_clip;  // world space to the shadow map's clip space
    vec4 eye;
    vec4 to_sun;
};

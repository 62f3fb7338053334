// The fragment shader's end of place.glsl, for the labs that work in linear light.

#include "camera.glsl"
#include "light.glsl"
#include "object.glsl"

in vec3 v_position;  // in world space
in vec3 v_normal;
in vec2 v_uv;
in vec4 v_color;     // in sRGB

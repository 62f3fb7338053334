// The fragment shader's end of place.glsl.

#include "camera.glsl"
#include "object.glsl"
#include "studio.glsl"

in vec3 v_position;  // in world space
in vec3 v_normal;    // a mix of the three corners' normals
in vec2 v_uv;
in vec4 v_color;

// This fragment under the studio's lights, if its paint has this color.
vec4 lit(vec4 paint) {
    vec3 normal = normalize(v_normal);
    float shine = u_gloss * highlight(normal, u_eye - v_position);
    return vec4(paint.rgb * diffuse_light(normal) + shine, paint.a);
}

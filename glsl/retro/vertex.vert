#version 330 core
// What OpenGL 1.x did to each vertex. The layer writes state.glsl: a #define for all that is on.

#define BETWEEN out
#include "state.glsl"
#include "inputs.glsl"
#include "between.glsl"
#include "lighting.glsl"
#include "texgen.glsl"
#include "fog.glsl"

// Two passes over one shape must meet at the same depths, whatever else their shaders do.
invariant gl_Position;

uniform mat4 u_projection;  // GL_PROJECTION
#ifdef CLIP_PLANES
uniform vec4 u_clip_planes[CLIP_PLANES];  // glClipPlane, in eye space
out float gl_ClipDistance[CLIP_PLANES];
#endif
#ifdef POINTS
uniform vec4 u_point_size;  // glPointSize
#endif

void main() {
    vec4 eye = a_modelview0 * a_position.x + a_modelview1 * a_position.y
             + a_modelview2 * a_position.z + a_modelview3 * a_position.w;
    gl_Position = u_projection * eye;
#ifdef CLIP_PLANES
    for (int i = 0; i < CLIP_PLANES; i++) gl_ClipDistance[i] = dot(u_clip_planes[i], eye);
#endif
#ifdef POINTS
    gl_PointSize = u_point_size.x;
#endif

#ifdef NORMALS
    vec3 normal = a_normal_matrix0.xyz * a_normal.x + a_normal_matrix1.xyz * a_normal.y
                + a_normal_matrix2.xyz * a_normal.z;
#ifdef NORMALIZE
    normal = direction(normal);  // GL_NORMALIZE
#endif
#else
#ifdef TEXTURING
    const vec3 normal = vec3(0.0);
#endif
#endif

#ifdef LIGHTS
    // GL_COLOR_MATERIAL puts a_color in the place of some of a material's colors.
    Lit front = light(FRONT_MATERIAL, eye, normal);
    v_color = front.primary;
#ifdef COLOR_SUM
    v_secondary_color = front.secondary;
#endif
#ifdef TWO_SIDED
    Lit back = light(BACK_MATERIAL, eye, -normal);
    v_back_color = back.primary;
#ifdef COLOR_SUM
    v_back_secondary_color = back.secondary;
#endif
#endif
#else
    v_color = clamp(a_color, 0.0, 1.0);
#ifdef COLOR_SUM
    v_secondary_color = clamp(a_secondary_color.rgb, 0.0, 1.0);
#endif
#endif

#ifdef UNIT0
    v_tex_coord0 = tex_coord(0, COORDS0, a_tex_coord0, eye, normal);
#endif
#ifdef UNIT1
    v_tex_coord1 = tex_coord(1, COORDS1, a_tex_coord1, eye, normal);
#endif
#ifdef UNIT2
    v_tex_coord2 = tex_coord(2, COORDS2, a_tex_coord2, eye, normal);
#endif
#ifdef UNIT3
    v_tex_coord3 = tex_coord(3, COORDS3, a_tex_coord3, eye, normal);
#endif
#ifdef FOG
#ifdef FOG_COORD
    v_fog = fog_of_vertex(a_fog_coord.x);
#else
    v_fog = fog_of_vertex(eye.z);
#endif
#endif
}

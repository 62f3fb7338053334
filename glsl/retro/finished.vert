#version 330 core
// For corners that the CPU has already placed and lit: those of wide lines, bitmaps and the like.

#define BETWEEN out
#include "state.glsl"
#include "inputs.glsl"
#include "between.glsl"
#include "fog.glsl"

void main() {
    gl_Position = a_position;
    v_color = a_color;
#ifdef COLOR_SUM
    v_secondary_color = a_secondary_color.rgb;
#endif
#ifdef FOG
    v_fog = fog_of_vertex(a_fog_coord.x);
#endif
#ifdef UNIT0
    v_tex_coord0 = a_tex_coord0;
#endif
#ifdef UNIT1
    v_tex_coord1 = a_tex_coord1;
#endif
#ifdef UNIT2
    v_tex_coord2 = a_tex_coord2;
#endif
#ifdef UNIT3
    v_tex_coord3 = a_tex_coord3;
#endif
#ifdef PLACE
    v_place = a_place;
#endif
}

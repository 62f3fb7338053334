// What a vertex hands to its fragments. SHADING is `smooth` or `flat`, after glShadeModel.

SHADING BETWEEN vec4 v_color;
#ifdef COLOR_SUM
SHADING BETWEEN vec3 v_secondary_color;
#endif
#ifdef TWO_SIDED
SHADING BETWEEN vec4 v_back_color;
#ifdef COLOR_SUM
SHADING BETWEEN vec3 v_back_secondary_color;
#endif
#endif
#ifdef FOG
BETWEEN float v_fog;
#endif
#ifdef UNIT0
BETWEEN vec4 v_tex_coord0;
#endif
#ifdef UNIT1
BETWEEN vec4 v_tex_coord1;
#endif
#ifdef UNIT2
BETWEEN vec4 v_tex_coord2;
#endif
#ifdef UNIT3
BETWEEN vec4 v_tex_coord3;
#endif
#ifdef PLACE
noperspective BETWEEN vec4 v_place;
#endif

// What a vertex is given. Each capital word is defined as `layout(location = ...) in` if the value
// differs within the draw, and as `uniform` if it does not.

A_POSITION vec4 a_position;                // glVertex
A_NORMAL vec4 a_normal;                    // glNormal
A_COLOR vec4 a_color;                      // glColor
A_SECONDARY_COLOR vec4 a_secondary_color;  // glSecondaryColor
A_FOG_COORD vec4 a_fog_coord;              // glFogCoord
A_TEX_COORD0 vec4 a_tex_coord0;            // glTexCoord
A_TEX_COORD1 vec4 a_tex_coord1;            // glMultiTexCoord
A_TEX_COORD2 vec4 a_tex_coord2;
A_TEX_COORD3 vec4 a_tex_coord3;
A_FRONT_AMBIENT vec4 a_front_ambient;      // glMaterial
A_FRONT_DIFFUSE vec4 a_front_diffuse;
A_FRONT_SPECULAR vec4 a_front_specular;    // with the shininess as w
A_FRONT_EMISSION vec4 a_front_emission;
A_BACK_AMBIENT vec4 a_back_ambient;
A_BACK_DIFFUSE vec4 a_back_diffuse;
A_BACK_SPECULAR vec4 a_back_specular;
A_BACK_EMISSION vec4 a_back_emission;
A_PLACE vec4 a_place;
A_MODELVIEW0 vec4 a_modelview0;            // GL_MODELVIEW, column by column
A_MODELVIEW1 vec4 a_modelview1;
A_MODELVIEW2 vec4 a_modelview2;
A_MODELVIEW3 vec4 a_modelview3;
A_NORMAL_MATRIX0 vec4 a_normal_matrix0;    // its inverse transpose
A_NORMAL_MATRIX1 vec4 a_normal_matrix1;
A_NORMAL_MATRIX2 vec4 a_normal_matrix2;

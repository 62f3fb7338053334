#ifdef TEXTURING
// A unit's texture coordinates: given or generated, then moved by its texture matrix.

const int GIVEN = 0, OBJECT_LINEAR = 1, EYE_LINEAR = 2, SPHERE_MAP = 3, REFLECTION_MAP = 4,
          NORMAL_MAP = 5;
struct Coords { ivec4 modes; bool has_matrix; };

#ifdef TEXGEN
uniform vec4 u_texgen_planes[16];  // glTexGen: four for each unit
#endif
#ifdef TEXTURE_MATRIX
uniform mat4 u_texture_matrices[4];  // GL_TEXTURE
#endif

vec4 tex_coord(int unit, Coords how, vec4 coord, vec4 eye, vec3 normal) {
#ifdef TEXGEN
#ifdef NORMALS
    vec3 mirrored = reflect(direction(eye.xyz), normal);
    vec3 on_sphere = 0.5 * direction(mirrored + vec3(0.0, 0.0, 1.0)) + 0.5;
#endif
    for (int i = 0; i < 4; i++) {
        vec4 plane = u_texgen_planes[4 * unit + i];
        if (how.modes[i] == OBJECT_LINEAR) coord[i] = dot(plane, a_position);
        if (how.modes[i] == EYE_LINEAR) coord[i] = dot(plane, eye);
#ifdef NORMALS
        if (how.modes[i] == SPHERE_MAP) coord[i] = vec4(on_sphere, 0.0)[i];
        if (how.modes[i] == REFLECTION_MAP) coord[i] = vec4(mirrored, 0.0)[i];
        if (how.modes[i] == NORMAL_MAP) coord[i] = vec4(normal, 0.0)[i];
#endif
    }
#endif
#ifdef TEXTURE_MATRIX
    if (how.has_matrix) coord = u_texture_matrices[unit] * coord;
#endif
    return coord;
}
#endif

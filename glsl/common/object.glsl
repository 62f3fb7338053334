// Set by Object::draw.

uniform mat4 u_model;          // object space to world space
uniform mat3 u_normal_matrix;  // the same for normals: the inverse transpose
uniform vec3 u_color;
uniform float u_gloss;         // from 0 for matte to 1
uniform sampler2D u_texture;

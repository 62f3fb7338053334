// From textures to normals in tangent space, where x is along u, y along v, and z out of the surface.

uniform sampler2D u_height_map;
uniform sampler2D u_normal_map;
uniform float u_strength;
uniform bool u_green_down;

// How far white rises above black, as a share of the texture's width.
const float RELIEF_DEPTH = 0.016;

// A texture holds 0 to 1, and a unit vector's parts run from -1 to 1.
vec3 color_of(vec3 normal) {
    return normal * 0.5 + 0.5;
}

vec3 normal_of(vec3 color) {
    return color * 2.0 - 1.0;
}

// The normal of the surface z = h(u, v) is (-dh/du, -dh/dv, 1).
vec3 normal_from_height(vec2 uv) {
    vec2 texel = 1.0 / vec2(textureSize(u_height_map, 0));
    vec2 du = vec2(texel.x, 0.0), dv = vec2(0.0, texel.y);
    vec2 rise = vec2(
        texture(u_height_map, uv + du).r - texture(u_height_map, uv - du).r,
        texture(u_height_map, uv + dv).r - texture(u_height_map, uv - dv).r);
    return normalize(vec3(-RELIEF_DEPTH * rise / (2.0 * texel), 1.0));
}

vec3 normal_from_map(vec3 color) {
    vec3 normal = normal_of(color);
    if (u_green_down) normal.y = -normal.y;
    return normal;
}

// Out of tangent space, into the space that the tangent and the normal are given in.
mat3 tbn(vec3 normal, vec4 tangent) {
    // Interpolation leaves the two neither of unit length nor perpendicular to each other.
    vec3 n = normalize(normal);
    vec3 t = normalize(tangent.xyz - n * dot(n, tangent.xyz));
    vec3 b = cross(n, t) * tangent.w;
    return mat3(t, b, n);
}

vec3 tilt(vec3 normal, vec4 tangent, vec3 in_tangent_space) {
    // A picture that is no normal map may point into the surface, or nowhere.
    vec3 local = vec3(in_tangent_space.xy * u_strength, max(in_tangent_space.z, 1e-3));
    return normalize(tbn(normal, tangent) * local);
}

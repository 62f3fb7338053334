#ifdef BORDERS
// A texture with a border of texels, which a core context cannot hold. All its levels and faces lie
// end to end in one 2D texture, and are wrapped and filtered here by hand.

const int REPEAT = 0, MIRRORED_REPEAT = 1, CLAMP = 2, CLAMP_TO_EDGE = 3;
const int NEAREST = 0, LINEAR = 1, NEAREST_MIPMAP_LINEAR = 4;
uniform vec4 u_border_size[4];     // of the first level without its border, and the last level
uniform vec4 u_border_wrap[4];
uniform vec4 u_border_filters[4];  // for minifying and magnifying, and the range of the LOD

int wrap(int mode, int texel, int size) {
    int in_period = int(mod(float(texel) + 0.5, float(2 * size)));
    if (mode == REPEAT) return in_period % size;
    if (mode == MIRRORED_REPEAT) return min(in_period, 2 * size - 1 - in_period);
    return mode == CLAMP_TO_EDGE ? clamp(texel, 0, size - 1) : clamp(texel, -1, size);
}

vec4 filter_level(int unit, sampler2D image, ivec3 border, ivec2 face, int level, vec3 at, bool mixes) {
    ivec3 size = ivec3(u_border_size[unit]), full = size + 2 * border;
    int start = 0;
    for (int before = 0; before < level; before++) {
        start += face.y * full.x * full.y * full.z;
        size = max(size / 2, 1);
        full = size + 2 * border;
    }
    start += face.x * full.x * full.y * full.z;

    vec3 in_texels = at * vec3(size) - (mixes ? 0.5 : 0.0);
    vec3 share = mixes ? fract(in_texels) * vec3(border) : vec3(0.0);
    vec4 sum = vec4(0.0);
    for (int corner = 0; corner < 8; corner++) {
        ivec3 offset = ivec3(corner, corner >> 1, corner >> 2) & 1;
        ivec3 texel = ivec3(floor(in_texels)) + offset;
        for (int i = 0; i < 3; i++) texel[i] = wrap(int(u_border_wrap[unit][i]), texel[i], size[i]);
        texel = (texel + 1) * border;
        int number = start + texel.x + full.x * (texel.y + full.y * texel.z);
        int width = textureSize(image, 0).x;
        vec3 weight = mix(1.0 - share, share, vec3(offset));
        sum += weight.x * weight.y * weight.z * texelFetch(image, ivec2(number % width, number / width), 0);
    }
    return sum;
}

// The face that a direction points at, as z, and the place on it.
vec3 on_cube(vec3 d) {
    vec3 size = abs(d);
    vec3 at = size.x >= max(size.y, size.z) ? vec3(-d.z / d.x, -d.y / size.x, d.x > 0.0 ? 0 : 1)
            : size.y >= size.z              ? vec3(d.x / size.y, d.z / d.y, d.y > 0.0 ? 2 : 3)
                                            : vec3(d.x / d.z, -d.y / size.z, d.z > 0.0 ? 4 : 5);
    return vec3(min(0.5 * at.st + 0.5, 0.999999), at.z);
}

vec4 with_border(int unit, sampler2D image, Texture kind, vec3 at, float bias) {
    ivec3 border = ivec3(1, kind.target != TEXTURE_1D, kind.target == TEXTURE_3D);
    vec3 scale = u_border_size[unit].xyz * vec3(border), steady = at;
    ivec2 face = ivec2(0, 1);  // which, of how many
    if (kind.target == TEXTURE_CUBE_MAP) {
        // The place on a face jumps at the cube's edges, but the place on the cube does not.
        steady = 0.5 * at / max(abs(at.x), max(abs(at.y), abs(at.z)));
        scale = scale.xxx;
        at = on_cube(at);
        face = ivec2(at.z, 6);
    }
    float lod = log2(max(length(dFdx(steady) * scale), length(dFdy(steady) * scale))) + bias;
    lod = clamp(lod, u_border_filters[unit].z, u_border_filters[unit].w);

    // Filters are numbered so that the odd ones are linear within a level.
    int minifying = int(u_border_filters[unit].x);
    int how = lod > 0.0 ? minifying : int(u_border_filters[unit].y);
    float level = how > LINEAR ? min(lod, u_border_size[unit].w) : 0.0;
    if (how < NEAREST_MIPMAP_LINEAR) level = max(ceil(level - 0.5), 0.0);
    vec4 sum = vec4(0.0);
    for (int near = int(level); near <= int(ceil(level)); near++) {
        float weight = 1.0 - abs(level - float(near));
        sum += weight * filter_level(unit, image, border, face, near, at, how % 2 == 1);
    }
    return sum;
}
#endif

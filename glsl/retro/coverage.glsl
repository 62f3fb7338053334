#ifdef PICTURE
uniform sampler2D u_picture;  // the pixels being drawn, or the atlas of bitmaps

vec4 pixel() {
    return texelFetch(u_picture, clamp(ivec2(v_place.xy), ivec2(0), textureSize(u_picture, 0) - 1), 0);
}
#endif
#ifdef COVERAGE
// How much of this pixel a primitive covers, where that is not simply all of it.

#ifdef POLYGON_STIPPLE
uniform vec4 u_polygon_stipple[16];  // 32 rows, each as a left and a right half
#endif
#ifdef LINE
uniform vec4 u_line;  // the stipple's pattern and factor, and half the width
#endif

bool has_bit(float bits, int bit) {
    return (int(bits) >> bit & 1) == 1;
}

// The part of a pixel centered at `at` that lies between `low` and `high`.
float overlap(float at, float low, float high) {
    return max(min(at + 0.5, high) - max(at - 0.5, low), 0.0);
}

float coverage() {
    float covered = 1.0;
#ifdef POLYGON_STIPPLE
    ivec2 at = ivec2(gl_FragCoord.xy) & 31;
    int half_row = 2 * at.y + at.x / 16;
    if (!has_bit(u_polygon_stipple[half_row / 4][half_row % 4], 15 - at.x % 16)) covered = 0.0;
#endif
#ifdef LINE_STIPPLE
    // v_place.x counts the line's pixels.
    if (!has_bit(u_line.x, int(max(v_place.x, 0.0) / u_line.y) & 15)) covered = 0.0;
#endif
#ifdef LINE_SMOOTH
    // The rest of v_place: the distance from the line, the distance along it, and its length.
    covered *= overlap(v_place.y, -u_line.z, u_line.z) * overlap(v_place.z, 0.0, v_place.w);
#endif
#ifdef POINT_SMOOTH
    // v_place: the offset from the center, and the radius.
    covered = overlap(length(v_place.xy), -v_place.z, v_place.z);
#endif
#ifdef BITMAP
    covered = pixel().r;
#endif
#ifdef STENCIL_PIXELS
    // A shader cannot write stencil values, so each bit, named by v_place.z, gets a draw.
    if (!has_bit(round(255.0 * pixel().r), int(round(v_place.z)))) covered = 0.0;
#endif
    return covered;
}
#endif

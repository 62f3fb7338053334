// A panorama has the longitude across, with -z in its middle, and the latitude upward.

#include "light.glsl"

vec2 panorama_uv(vec3 direction) {
    float longitude = atan(direction.x, -direction.z + 1e-9);
    float latitude = asin(clamp(direction.y, -1.0, 1.0));
    return vec2(longitude / (2.0 * PI), latitude / PI) + 0.5;
}

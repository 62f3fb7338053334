// For a ray tracer that SampleAccumulator runs: which pixel this fragment samples, and the ray through it.

#include "sight.glsl"

uniform vec2 u_pixels;  // the picture's size
uniform vec2 u_part;    // its size in blocks of 4 by 4 pixels
uniform vec2 u_place;   // where this step's sample lies in each block
uniform uint u_sample;  // how many samples the pixel has had before

in vec2 v_uv;

// The light of one sample, with an alpha of 1 to count it.
out vec4 frag_color;

vec2 place_in_picture() {
    return 4.0 * floor(v_uv * u_part) + u_place;
}

vec3 ray_of_pixel() {
    return line_of_sight(place_in_picture() / u_pixels);
}

// The ray tracer's end of Film: which pixel this fragment stands for, and its ray.

#include "sight.glsl"

uniform vec2 u_pixels;  // of the picture
uniform vec2 u_part;    // the blocks of 4 by 4 pixels in it
uniform vec2 u_place;   // of this step's sample, in each block
uniform uint u_sample;  // how many the pixel has had

in vec2 v_uv;

// The light of one sample, with an alpha of 1 to count it.
out vec4 frag_color;

vec2 place_in_picture() {
    return 4.0 * floor(v_uv * u_part) + u_place;
}

vec3 ray_of_pixel() {
    return line_of_sight(place_in_picture() / u_pixels);
}

#version 330 core
// A monitor reads its rows from top to bottom, which takes one refresh. Time is counted in refreshes.

const int ONE_BUFFER = 0, TWO_BUFFERS = 1, VSYNC = 2;

uniform int u_mode;
uniform float u_refresh, u_frame_time;

in vec2 v_uv;
out vec4 frag_color;

// The frame that was begun at this time, when this share of its draws is done.
vec3 picture(float time, float done) {
    vec3 color = vec3(0.1, 0.12, 0.18);
    if (done > 0.15) color = mix(vec3(0.62, 0.76, 0.92), vec3(0.25, 0.45, 0.8), v_uv.y);
    if (done > 0.4 && v_uv.y < 0.25) color = vec3(0.4, 0.62, 0.3);
    if (done > 0.65 && fract(3.0 * v_uv.x + 0.35 * time) < 0.28) color = vec3(0.95, 0.5, 0.15);
    return color;
}

void main() {
    float now = u_refresh + 1.0 - v_uv.y;
    // With vsync, a finished frame waits for the next refresh to start.
    float period = u_mode == VSYNC ? ceil(u_frame_time) : u_frame_time;
    float begun = floor(now / period) * period;
    vec3 color = u_mode == ONE_BUFFER ? picture(begun, (now - begun) / period) : picture(begun - period, 1.0);
    bool is_border = any(greaterThan(abs(v_uv - 0.5), vec2(0.485, 0.48)));
    frag_color = vec4(is_border ? vec3(0.925, 0.945, 0.975) : color, 1.0);
}

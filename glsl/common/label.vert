#version 330 core
// One instance for each label, and one vertex for each corner of its box.

layout(location = 0) in vec4 a_box;            // its bottom left and its size, in pixels
layout(location = 1) in vec4 a_color_and_row;  // the row is where its letters start in the texture

uniform vec2 u_viewport;

out vec2 v_texel;
flat out vec3 v_color;

void main() {
    vec2 offset = vec2(gl_VertexID % 2, gl_VertexID / 2) * a_box.zw;
    v_texel = offset + vec2(0.0, a_color_and_row.w);
    v_color = a_color_and_row.rgb;
    gl_Position = vec4((a_box.xy + offset) / u_viewport * 2.0 - 1.0, 0.0, 1.0);
}

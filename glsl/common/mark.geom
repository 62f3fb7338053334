#version 330 core
// Makes the quad around a mark, measured in pixels.

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

uniform vec2 u_viewport;

in Mark {
    vec4 from;
    vec4 to;
    vec3 color;
    float radius;
    float style;
} marks[];

// Along and across the mark, in pixels from its start.
out vec2 v_offset;
flat out float v_length;
flat out float v_radius;
flat out vec3 v_color;
flat out int v_style;

void main() {
    // Cut at the near plane first: behind the eye, the divide by w would turn the line around.
    vec4 a = marks[0].from, b = marks[0].to;
    float a_inside = a.z + a.w, b_inside = b.z + b.w;
    if (a_inside < 0.0 && b_inside < 0.0) return;
    vec4 from = a_inside < 0.0 ? mix(a, b, a_inside / (a_inside - b_inside)) : a;
    vec4 to = b_inside < 0.0 ? mix(b, a, b_inside / (b_inside - a_inside)) : b;
    vec3 ends[2] = vec3[](from.xyz / from.w, to.xyz / to.w);

    vec2 span = (ends[1].xy - ends[0].xy) * u_viewport / 2.0;
    vec2 along = length(span) > 1e-3 ? normalize(span) : vec2(1.0, 0.0);
    vec2 across = vec2(-along.y, along.x);
    // With room for the head of an arrow.
    float reach = marks[0].radius * (marks[0].style == 2.0 ? 5.0 : 1.0) + 1.0;

    for (int corner = 0; corner < 4; corner++) {
        int end = corner / 2;
        vec2 offset = reach * vec2(2 * end - 1, 1 - 2 * (corner % 2));
        vec2 shift = (offset.x * along + offset.y * across) * 2.0 / u_viewport;
        gl_Position = vec4(ends[end] + vec3(shift, 0.0), 1.0);
        v_offset = offset + vec2(float(end) * length(span), 0.0);
        v_length = length(span);
        v_radius = marks[0].radius;
        v_color = marks[0].color;
        v_style = int(marks[0].style);
        EmitVertex();
    }
}

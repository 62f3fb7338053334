#version 330 core

const int COLOR = 0, DEPTH = 1, DISTANCE = 2, COMPLEXITY = 3;
const vec3 HEAT[6] = vec3[](
    vec3(0.1, 0.1, 0.2), vec3(0.25, 0.45, 0.85), vec3(0.3, 0.75, 0.45),
    vec3(1.0, 0.88, 0.3), vec3(1.0, 0.55, 0.15), vec3(0.85, 0.15, 0.15));

uniform int u_show;
uniform sampler2D u_colors, u_depths;
uniform float u_near, u_far;

out vec4 frag_color;

// The stored depth is linear not in the distance, but in 1 over it.
float distance_at(float depth, float near, float far) {
    return 1.0 / mix(1.0 / near, 1.0 / far, depth);
}

void main() {
    vec3 color = texelFetch(u_colors, ivec2(gl_FragCoord.xy), 0).rgb;
    float depth = texelFetch(u_depths, ivec2(gl_FragCoord.xy), 0).r;
    float z = distance_at(depth, u_near, u_far);
    if (u_show == DEPTH) color = vec3(depth);
    if (u_show == DISTANCE) {
        color = mix(vec3(1.0, 0.95, 0.6), vec3(0.1, 0.2, 0.55), smoothstep(4.0, 22.0, z));
        color *= 0.75 + 0.25 * smoothstep(0.0, 0.15, abs(fract(z + 0.5) - 0.5));
    }
    if (u_show == COMPLEXITY) color = HEAT[min(int(color.r * 255.0 / 16.0 + 0.5), 5)];
    frag_color = vec4(color, 1.0);
}

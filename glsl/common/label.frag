#version 330 core

uniform sampler2D u_letters;
uniform float u_halo;  // its width in pixels
uniform vec3 u_paper;

in vec2 v_texel;
flat in vec3 v_color;
out vec4 frag_color;

float coverage_at(vec2 offset) {
    return textureLod(u_letters, (v_texel + offset) / vec2(textureSize(u_letters, 0)), 0.0).r;
}

void main() {
    float coverage = coverage_at(vec2(0.0)), halo = coverage;
    for (int eighth = 0; eighth < 8; eighth++) {
        float angle = radians(45.0) * float(eighth);
        halo += coverage_at(u_halo * vec2(cos(angle), sin(angle)));
    }
    bool is_light = dot(v_color, vec3(0.3, 0.6, 0.1)) > 0.7;
    vec3 behind = is_light ? vec3(0.08, 0.09, 0.13) : u_paper;
    frag_color = vec4(mix(behind, v_color, coverage), max(coverage, 0.85 * min(halo, 1.0)));
}

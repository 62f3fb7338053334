#version 330 core

uniform bool u_from_outside;

in vec4 v_clip;
in float v_over_plane;
in vec3 v_color;
out vec4 frag_color;

// Behind the eye w is negative, and then nothing lies between -w and w.
bool is_in_frustum(vec4 clip) {
    return all(lessThanEqual(abs(clip.xyz), vec3(clip.w)));
}

void main() {
    bool is_cut_off = u_from_outside && !(is_in_frustum(v_clip) && v_over_plane >= 0.0);
    frag_color = vec4(v_color, is_cut_off ? 0.2 : 1.0);
}

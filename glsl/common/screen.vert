#version 330 core
// One triangle that covers the viewport. It needs no buffer: its corners come from their numbers.
// It lies in the far plane, so with a depth test it fills only what is still empty.

out vec2 v_uv;

void main() {
    v_uv = 2.0 * vec2(gl_VertexID == 1, gl_VertexID == 2);
    gl_Position = vec4(2.0 * v_uv - 1.0, 1.0, 1.0);
}

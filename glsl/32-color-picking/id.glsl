// An ID is a 24-bit number: its low byte is red, its middle byte green, its high byte blue.

vec3 color_of_id(uint id) {
    return vec3(uvec3(id, id >> 8, id >> 16) & 255u) / 255.0;
}

uint id_of_color(vec3 color) {
    uvec3 bytes = uvec3(round(color * 255.0));
    return bytes.r | (bytes.g << 8) | (bytes.b << 16);
}

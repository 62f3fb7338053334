// The studio's lights: a warm key light, a cool fill light, and the sky.
//
// This is the classic model of OpenGL 1.x, worked on colors as the screen shows them. It keeps
// the shaders of the labs that are not about light short.

const vec3 KEY_DIRECTION = normalize(vec3(-0.45, 0.75, 0.55));
const vec3 KEY_COLOR = vec3(0.56, 0.52, 0.45);
const vec3 FILL_DIRECTION = normalize(vec3(0.8, 0.2, -0.3));
const vec3 FILL_COLOR = vec3(0.13, 0.16, 0.22);
const vec3 SKY_COLOR = vec3(0.12, 0.13, 0.14);
const vec3 AMBIENT_COLOR = vec3(0.43, 0.45, 0.51);
const float SHININESS = 64.0;

// Lambert's law: the share of a light that a surface catches. Both are unit vectors.
float lambert(vec3 normal, vec3 to_light) {
    return max(dot(normal, to_light), 0.0);
}

// The light that a matte surface gives back. The normal is a unit vector in world space.
vec3 diffuse_light(vec3 normal) {
    return AMBIENT_COLOR
        + KEY_COLOR * lambert(normal, KEY_DIRECTION)
        + FILL_COLOR * lambert(normal, FILL_DIRECTION)
        + SKY_COLOR * max(normal.y, 0.0);
}

// The key light's highlight, by Blinn's half vector.
float highlight(vec3 normal, vec3 to_eye) {
    vec3 halfway = normalize(KEY_DIRECTION + normalize(to_eye));
    return pow(max(dot(normal, halfway), 0.0), SHININESS);
}

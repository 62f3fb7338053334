// Set by Camera::set_on.

uniform mat4 u_view;        // world space to eye space
uniform mat4 u_projection;  // eye space to clip space
uniform vec3 u_eye;         // in world space

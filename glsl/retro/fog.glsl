#ifdef FOG
// GL_FOG. The factor is how much of a surface's own color is left.

uniform vec4 u_fog;  // the density, the end, and 1 / (end - start)

float fog_factor(float z) {
#ifndef FOG_COORD
    z = abs(z);  // a distance, whichever side of the eye it is on
#endif
#ifdef FOG_LINEAR
    return clamp((u_fog.y - z) * u_fog.z, 0.0, 1.0);
#endif
#ifdef FOG_EXP
    return min(exp(-u_fog.x * z), 1.0);
#endif
#ifdef FOG_EXP2
    return exp(-(u_fog.x * z) * (u_fog.x * z));
#endif
}

#ifdef FOG_PER_VERTEX
// glHint(GL_FOG_HINT, GL_FASTEST): the factor is interpolated.
float fog_of_vertex(float z) { return fog_factor(z); }
float fog_of_fragment(float factor) { return factor; }
#else
float fog_of_vertex(float z) { return z; }
float fog_of_fragment(float z) { return fog_factor(z); }
#endif
#endif

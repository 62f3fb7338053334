// From CIE XYZ to linear sRGB. A color that the screen cannot show gets a negative part.
vec3 linear_from_xyz(vec3 xyz) {
    return mat3(3.24097, -0.96924, 0.05563, -1.53738, 1.87597, -0.20398, -0.49861, 0.04156, 1.05697) * xyz;
}

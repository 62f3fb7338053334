// Where the ray origin + t * direction first meets a shape. Each gives that t, or MISS.

const float MISS = 1e20;

// The direction need not be a unit vector. From inside, the hit is on the way out.
float hit_sphere(vec3 origin, vec3 direction, vec3 center, float radius) {
    vec3 from_center = origin - center;
    float a = dot(direction, direction), b = dot(direction, from_center);
    float discriminant = b * b - a * (dot(from_center, from_center) - radius * radius);
    if (discriminant < 0.0) return MISS;
    float near = (-b - sqrt(discriminant)) / a, far = (-b + sqrt(discriminant)) / a;
    return near > 0.0 ? near : far > 0.0 ? far : MISS;
}

// From inside, it is 0.
float hit_box(vec3 origin, vec3 direction, vec3 low, vec3 high) {
    vec3 to_low = (low - origin) / direction, to_high = (high - origin) / direction;
    vec3 near = min(to_low, to_high), far = max(to_low, to_high);
    float entry = max(max(near.x, near.y), max(near.z, 0.0)), exit = min(min(far.x, far.y), far.z);
    return entry <= exit * 1.000001 ? entry : MISS;
}

// Gives t, and the weights of b and c. Either side counts.
vec3 hit_triangle(vec3 origin, vec3 direction, vec3 a, vec3 b, vec3 c) {
    vec3 across = cross(direction, c - a), up = cross(origin - a, b - a);
    vec3 hit = vec3(dot(c - a, up), dot(origin - a, across), dot(direction, up)) / dot(b - a, across);
    bool is_inside = hit.y >= 0.0 && hit.z >= 0.0 && hit.y + hit.z <= 1.0;
    return is_inside && hit.x > 0.0 ? hit : vec3(MISS, 0.0, 0.0);
}

// What an exercise's `inputs` can call to describe the domain of its function.
//
// The same code runs once for each test case. The first cases take very simple numbers, so that a
// counterexample is easy to work through by hand. Later ones are random, or close to an edge.

const int PROBE_SIMPLE = 0, PROBE_COARSE = 1, PROBE_FINE = 2, PROBE_RANDOM = 3, PROBE_EDGES = 4;

int probe_level;
uint probe_state;
bool probe_is_in_domain = true;
bool probe_is_open = false;

void probe_begin(int number) {
    probe_level = number < 384 ? number / 128 : PROBE_RANDOM + number % 2;
    probe_state = uint(number) * 2654435761u + 12345u;
}

// From 0 up to 1. It is a linear congruential generator, with its bits mixed afterward.
float probe_random() {
    probe_state = probe_state * 747796405u + 2891336453u;
    uint bits = (probe_state ^ (probe_state >> 15)) * 2246822519u;
    return float(bits >> 8) / 16777216.0;
}

// Leaves the case out unless the condition holds.
void require(bool condition) {
    probe_is_in_domain = probe_is_in_domain && condition;
}

// Where the condition holds, every result passes but NaN and infinity.
void accept_any_number_if(bool condition) {
    probe_is_open = probe_is_open || condition;
}

bool any_bool() {
    return probe_random() < 0.5;
}

// Both ends are included.
int any_int(int low, int high) {
    int count = high - low + 1;
    return low + int(probe_random() * float(probe_level == PROBE_SIMPLE ? min(count, 20) : count));
}

float any_float(float low, float high) {
    float share = probe_random(), choice = fract(256.0 * share);
    if (probe_level == PROBE_EDGES && choice < 0.4) {
        float gap = exp2(-2.0 - 30.0 * choice);
        share = share < 0.5 ? gap : 1.0 - gap;
    }
    // A round step, of which 2 to 20 fit into the range.
    float coarse = 0.5 * pow(10.0, floor(log(1.001 * (high - low)) / log(10.0)));
    float spacing = coarse * (probe_level == PROBE_COARSE ? 1.0 : probe_level == PROBE_FINE ? 0.2 : 0.0002);
    float value = spacing * round(mix(low, high, share) / spacing);
    return clamp(probe_level == PROBE_SIMPLE ? round(3.0 * share - 1.1) : value, low, high);
}

vec2 any_vec2(float low, float high) {
    return vec2(any_float(low, high), any_float(low, high));
}

vec3 any_vec3(float low, float high) {
    return vec3(any_vec2(low, high), any_float(low, high));
}

vec4 any_vec4(float low, float high) {
    return vec4(any_vec3(low, high), any_float(low, high));
}

vec3 any_point() {
    return any_vec3(-3.0, 3.0);
}

vec3 any_color() {
    return any_vec3(0.0, 1.0);
}

// In radians, and more than half a turn each way.
float any_angle() {
    return any_float(-4.0, 4.0);
}

// A unit vector. It is very slightly short, so that no dot product rounds to more than 1.
vec3 any_direction() {
    vec3 v = 2.0 * vec3(probe_random(), probe_random(), probe_random()) - 1.0, size = abs(v);
    vec3 largest = step(max(size.yzx, size.zxy), size), smallest = step(size, min(size.yzx, size.zxy));
    if (probe_level == PROBE_SIMPLE) v = sign(v) * largest;
    if (probe_level == PROBE_COARSE) v = sign(v) * (3.0 - 3.0 * smallest + largest);
    return 0.999999 * normalize(v);
}

mat3 any_rotation() {
    vec3 z = normalize(any_direction()), x = cross(any_direction(), z);
    x = normalize(length(x) > 0.1 ? x : cross(z, abs(z.y) < 0.9 ? vec3(0, 1, 0) : vec3(1, 0, 0)));
    return mat3(x, cross(z, x), z);
}

// A rotation and a translation, as a view matrix has.
mat4 any_rigid_matrix() {
    mat4 m = mat4(any_rotation());
    m[3] = vec4(any_point(), 1.0);
    return m;
}

// The same after a scaling that differs from axis to axis.
mat4 any_model_matrix() {
    mat4 m = any_rigid_matrix();
    vec3 scale = any_vec3(0.5, 2.0);
    return mat4(scale.x * m[0], scale.y * m[1], scale.z * m[2], m[3]);
}

mat4 any_perspective_matrix() {
    vec2 zoom = any_vec2(0.5, 3.0);
    float near = any_float(0.5, 1.0), far = any_float(3.0, 20.0);
    return mat4(
        zoom.x, 0.0, 0.0, 0.0,
        0.0, zoom.y, 0.0, 0.0,
        0.0, 0.0, (far + near) / (near - far), -1.0,
        0.0, 0.0, 2.0 * far * near / (near - far), 0.0);
}

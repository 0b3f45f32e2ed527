// Small functions that most shaders want.

const float PI = 3.14159265;

float saturate(float x) {
    return clamp(x, 0.0, 1.0);
}

// Rises in a straight line from 0 at `from` to 1 at `to`. Either edge may be the greater.
float ramp(float from, float to, float x) {
    return saturate((x - from) / (to - from));
}

// The same with rounded ends. smoothstep itself is undefined for reversed edges.
float ease(float from, float to, float x) {
    float t = ramp(from, to, x);
    return t * t * (3.0 - 2.0 * t);
}

float square(float x) {
    return x * x;
}

// normalize() gives NaN for a zero vector. A compiler may reorder away a tiny vector added to it.
vec3 unitOrZero(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-30));
}

float luminance(vec3 colour) {
    return dot(colour, vec3(0.2126, 0.7152, 0.0722));
}

vec3 normalOfSlope(vec2 slope) {
    return normalize(vec3(-slope.x, 1.0, -slope.y));
}

// The Henyey-Greenstein phase function: the share of scattered light that turns by the angle
// whose cosine is given, per steradian.
float henyeyGreenstein(float cosine, float anisotropy) {
    float inverse = inversesqrt(1.0 + anisotropy * (anisotropy - 2.0 * cosine));
    return (1.0 - anisotropy * anisotropy) * inverse * inverse * inverse / (4.0 * PI);
}

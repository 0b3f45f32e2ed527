// Five ways to cross a cell, from a staircase to a curve whose curvature is continuous.
#include "noise/angles.glsl"

const int NOISE_NONE = 0, NOISE_LINEAR = 1, NOISE_COSINE = 2, NOISE_CUBIC = 3, NOISE_QUINTIC = 4;

// The weight of the far corner on each axis, and in `slope` its derivative.
vec4 ns_interpolant(vec4 t, int interpolant, out vec4 slope) {
    vec4 hump = t * (1.0 - t);
    if (interpolant == NOISE_NONE) {
        slope = vec4(0.0);
        return vec4(0.0);
    }
    if (interpolant == NOISE_LINEAR) {
        slope = vec4(1.0);
        return t;
    }
    if (interpolant == NOISE_COSINE) {
        slope = 0.25 * ns_TAU * sin(0.5 * ns_TAU * t);
        return 0.5 - 0.5 * cos(0.5 * ns_TAU * t);
    }
    if (interpolant == NOISE_CUBIC) {
        slope = 6.0 * hump;
        return t * t * (3.0 - 2.0 * t);
    }
    slope = 30.0 * hump * hump;
    return t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
}

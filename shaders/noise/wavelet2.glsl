// Wavelet noise in 2D (Cook and DeRose 2005): one octave of frequencies and next to nothing
// below it, so octaves can be faded out without taking larger shapes along. Range [-1, 1].
#include "noise/wavelet.glsl"

const float ns_WAVELET2_SCALE = 0.16;  // three terms of variance 1: a deviation of 0.28

vec3 wavelet2GradAt(ivec2 cell, vec2 offset, uint seed) {
    vec2 whole = floor(offset);
    vec2 f = offset - whole;
    cell += ivec2(whole);

    vec3 n = vec3(0.0);
    for (int j = 0; j < 5; j++) {
        vec4 y = ns_waveletAxis(f.y, j);
        for (int i = 0; i < 5; i++) {
            uint bits = ns_cellBits(ivec4(cell - ivec2(i, j), 0, 0), seed);
            n += ns_waveletPlane(bits, ns_waveletAxis(f.x, i), y, 0.0);
        }
    }
    n *= ns_WAVELET2_SCALE;
    return vec3(clamp(n.x, -1.0, 1.0), n.yz);
}

vec3 wavelet2Grad(vec2 p, uint seed) {
    return wavelet2GradAt(ivec2(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float wavelet2At(ivec2 cell, vec2 offset, uint seed) {
    return wavelet2GradAt(cell, offset, seed).x;
}

float wavelet2(vec2 p, uint seed) {
    return wavelet2At(ivec2(0), p, seed);
}

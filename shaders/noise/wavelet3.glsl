// Wavelet noise in 3D (Cook and DeRose 2005): one octave of frequencies and next to nothing
// below it. A flat slice of it does have low frequencies; use wavelet2 there. Range [-1, 1].
#include "noise/wavelet.glsl"

const float ns_WAVELET3_SCALE = 0.09;  // seven terms of variance 1: a deviation of 0.24

vec4 wavelet3GradAt(ivec3 cell, vec3 offset, uint seed) {
    vec3 whole = floor(offset);
    vec3 f = offset - whole;
    cell += ivec3(whole);

    vec4 n = vec4(0.0);
    for (int k = 0; k < 5; k++) {
        vec3 underSpline = vec3(0.0);
        vec3 underWavelet = vec3(0.0);
        for (int j = 0; j < 5; j++) {
            vec4 y = ns_waveletAxis(f.y, j);
            for (int i = 0; i < 5; i++) {
                vec4 x = ns_waveletAxis(f.x, i);
                uint bits = ns_cellBits(ivec4(cell - ivec3(i, j, k), 0), seed);
                underSpline += ns_waveletPlane(bits, x, y, 0.0);
                underWavelet += ns_waveletPlane(bits << 4u, x, y, 1.0);
            }
        }
        vec4 z = ns_waveletAxis(f.z, k);
        n.xyz += z.x * underSpline + z.y * underWavelet;
        n.w += z.z * underSpline.x + z.w * underWavelet.x;
    }
    n *= ns_WAVELET3_SCALE;
    return vec4(clamp(n.x, -1.0, 1.0), n.yzw);
}

vec4 wavelet3Grad(vec3 p, uint seed) {
    return wavelet3GradAt(ivec3(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float wavelet3At(ivec3 cell, vec3 offset, uint seed) {
    return wavelet3GradAt(cell, offset, seed).x;
}

float wavelet3(vec3 p, uint seed) {
    return wavelet3At(ivec3(0), p, seed);
}

// Whole fractals in 2D: octaves of one basis, combined, then scaled to [-1, 1] by their bounds.
// The ridged, hybrid and heterogeneous fractals are Musgrave's; the eroded one is after Quilez.
#include "noise/fractal.glsl"
#include "noise/simplex2.glsl"

// To change the basis, define this first as any function like simplex2Grad, in [-1, 1].
#ifndef NOISE_BASIS2
#define NOISE_BASIS2 simplex2Grad
#endif

// Second derivatives, by central differences of the analytic gradient.
mat2 ns_curvature2(vec2 p, uint seed) {
    mat2 curvature = mat2(ns_CURVATURE_STEP);
    for (int axis = 0; axis < 2; axis++) {
        vec2 nudge = curvature[axis];
        curvature[axis] = NOISE_BASIS2(p + nudge, seed).yz - NOISE_BASIS2(p - nudge, seed).yz;
    }
    return curvature / (2.0 * ns_CURVATURE_STEP);
}

// `kind` is one of NOISE_FBM to NOISE_ERODED.
vec3 fractal2Grad(vec2 p, uint seed, int kind, int octaves, float lacunarity, float persistence) {
    vec3 sum = vec3(0.0);
    vec3 carry = vec3(1, 0, 0);
    mat2 curvature = mat2(0.0);  // the derivative of the slope that erosion reads, carry.yz
    float frequency = 1.0;
    float falloff = 1.0;
    for (int i = 0; i < octaves; i++) {
        vec2 position = frequency * p + float(i + 1) * ns_OCTAVE_SHIFT.xy;
        uint octaveSeed = seed + uint(i) * ns_OCTAVE_SEED;
        float amplitude = ns_amplitude(kind, i, falloff);
        float stretch = frequency * ns_SLOPE_SCALE;
        vec3 n = NOISE_BASIS2(position, octaveSeed) * vec3(1.0, stretch, stretch);
        if (kind == NOISE_ERODED) {
            // The weight 1 / (1 + k |slope|^2) has a gradient too, which erodedOctave leaves out.
            vec2 weightSlope = -2.0 * ns_EROSION * carry.x * carry.x * (curvature * carry.yz);
            sum.yz += amplitude * n.x * weightSlope;
            curvature += amplitude * stretch * stretch * ns_curvature2(position, octaveSeed);
        }
        sum += ns_octave(kind, n, amplitude, carry);
        frequency *= lacunarity;
        falloff *= persistence;
    }
    vec2 bounds = ns_fractalBounds(kind, octaves, persistence);
    return vec3(2.0 * sum.x - bounds.x - bounds.y, 2.0 / ns_SLOPE_SCALE * sum.yz)
         / (bounds.y - bounds.x);
}

float fractal2(vec2 p, uint seed, int kind, int octaves, float lacunarity, float persistence) {
    return fractal2Grad(p, seed, kind, octaves, lacunarity, persistence).x;
}

vec3 fbm2Grad(vec2 p, uint seed, int octaves) {
    return fractal2Grad(p, seed, NOISE_FBM, octaves, 2.0, 0.5);
}

float fbm2(vec2 p, uint seed, int octaves) {
    return fractal2(p, seed, NOISE_FBM, octaves, 2.0, 0.5);
}

float billow2(vec2 p, uint seed, int octaves) {
    return fractal2(p, seed, NOISE_BILLOW, octaves, 2.0, 0.5);
}

float ridged2(vec2 p, uint seed, int octaves) {
    return fractal2(p, seed, NOISE_RIDGED, octaves, 2.0, 0.5);
}

// Its weights shrink the octaves already, so the persistence is high: Musgrave's H of 0.25.
float hybrid2(vec2 p, uint seed, int octaves) {
    return fractal2(p, seed, NOISE_HYBRID, octaves, 2.0, 0.84);
}

float heterogeneous2(vec2 p, uint seed, int octaves) {
    return fractal2(p, seed, NOISE_HETEROGENEOUS, octaves, 2.0, 0.5);
}

float eroded2(vec2 p, uint seed, int octaves) {
    return fractal2(p, seed, NOISE_ERODED, octaves, 2.0, 0.5);
}

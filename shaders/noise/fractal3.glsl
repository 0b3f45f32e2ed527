// Whole fractals in 3D: octaves of one basis, combined, then scaled to [-1, 1] by their bounds.
// The ridged, hybrid and heterogeneous fractals are Musgrave's; the eroded one is after Quilez.
#include "noise/fractal.glsl"
#include "noise/simplex3.glsl"

// To change the basis, define this first as any function like simplex3Grad, in [-1, 1].
#ifndef NOISE_BASIS3
#define NOISE_BASIS3 simplex3Grad
#endif

// Second derivatives, by central differences of the analytic gradient.
mat3 ns_curvature3(vec3 p, uint seed) {
    mat3 curvature = mat3(ns_CURVATURE_STEP);
    for (int axis = 0; axis < 3; axis++) {
        vec3 nudge = curvature[axis];
        curvature[axis] = NOISE_BASIS3(p + nudge, seed).yzw - NOISE_BASIS3(p - nudge, seed).yzw;
    }
    return curvature / (2.0 * ns_CURVATURE_STEP);
}

// The recurrences treat each derivative alike, so d/dz can go through the 2D step by itself.
// Only erosion looks at all three together.
vec4 ns_octave3(int kind, vec4 n, float amplitude, inout vec4 carry) {
    vec3 carryXY = carry.xyz;
    vec3 carryZ = vec3(carry.xw, 0.0);
    vec3 term = ns_octave(kind, n.xyz, amplitude, carryXY);
    float termZ = ns_octave(kind, vec3(n.xw, 0.0), amplitude, carryZ).y;
    carry = vec4(carryXY, carryZ.y);
    if (kind == NOISE_ERODED) {
        carry.x = 1.0 / (1.0 + ns_EROSION * dot(carry.yzw, carry.yzw));
    }
    return vec4(term, termZ);
}

// `kind` is one of NOISE_FBM to NOISE_ERODED.
vec4 fractal3Grad(vec3 p, uint seed, int kind, int octaves, float lacunarity, float persistence) {
    vec4 sum = vec4(0.0);
    vec4 carry = vec4(1, 0, 0, 0);
    mat3 curvature = mat3(0.0);  // the derivative of the slope that erosion reads, carry.yzw
    float frequency = 1.0;
    float falloff = 1.0;
    for (int i = 0; i < octaves; i++) {
        vec3 position = frequency * p + float(i + 1) * ns_OCTAVE_SHIFT;
        uint octaveSeed = seed + uint(i) * ns_OCTAVE_SEED;
        float amplitude = ns_amplitude(kind, i, falloff);
        float stretch = frequency * ns_SLOPE_SCALE;
        vec4 n = NOISE_BASIS3(position, octaveSeed) * vec4(1.0, vec3(stretch));
        if (kind == NOISE_ERODED) {
            // The weight 1 / (1 + k |slope|^2) has a gradient too, which erodedOctave leaves out.
            vec3 weightSlope = -2.0 * ns_EROSION * carry.x * carry.x * (curvature * carry.yzw);
            sum.yzw += amplitude * n.x * weightSlope;
            curvature += amplitude * stretch * stretch * ns_curvature3(position, octaveSeed);
        }
        sum += ns_octave3(kind, n, amplitude, carry);
        frequency *= lacunarity;
        falloff *= persistence;
    }
    vec2 bounds = ns_fractalBounds(kind, octaves, persistence);
    return vec4(2.0 * sum.x - bounds.x - bounds.y, 2.0 / ns_SLOPE_SCALE * sum.yzw)
         / (bounds.y - bounds.x);
}

float fractal3(vec3 p, uint seed, int kind, int octaves, float lacunarity, float persistence) {
    return fractal3Grad(p, seed, kind, octaves, lacunarity, persistence).x;
}

vec4 fbm3Grad(vec3 p, uint seed, int octaves) {
    return fractal3Grad(p, seed, NOISE_FBM, octaves, 2.0, 0.5);
}

float fbm3(vec3 p, uint seed, int octaves) {
    return fractal3(p, seed, NOISE_FBM, octaves, 2.0, 0.5);
}

float billow3(vec3 p, uint seed, int octaves) {
    return fractal3(p, seed, NOISE_BILLOW, octaves, 2.0, 0.5);
}

float ridged3(vec3 p, uint seed, int octaves) {
    return fractal3(p, seed, NOISE_RIDGED, octaves, 2.0, 0.5);
}

// Its weights shrink the octaves already, so the persistence is high: Musgrave's H of 0.25.
float hybrid3(vec3 p, uint seed, int octaves) {
    return fractal3(p, seed, NOISE_HYBRID, octaves, 2.0, 0.84);
}

float heterogeneous3(vec3 p, uint seed, int octaves) {
    return fractal3(p, seed, NOISE_HETEROGENEOUS, octaves, 2.0, 0.5);
}

float eroded3(vec3 p, uint seed, int octaves) {
    return fractal3(p, seed, NOISE_ERODED, octaves, 2.0, 0.5);
}

// The fields that the lab compares. Each returns vec3(value in [-1, 1], gradient).
// BASIS names a library function, and CHOICE is an interpolant, hash, fractal or warp level.
#include "passes/lab/view.glsl"
#include "noise/hill2.glsl"
#include "noise/opensimplex2.glsl"
#include "noise/perlin2.glsl"
#include "noise/perlin_options.glsl"
#include "noise/value2.glsl"
#include "noise/value_options.glsl"
#include "noise/wavelet2.glsl"
#include "noise/white2.glsl"
#include "noise/worley2.glsl"

uniform int octaves;
uniform int octavesShown;
uniform float lacunarity;
uniform float persistence;
uniform float warp;
uniform int farCells;

// Hill and Worley noise start at 0, so they are stretched; Worley's rare peaks over 1 are cut.
vec3 signedBasis(vec2 p, uint basisSeed) {
    vec3 n = BASIS(p, basisSeed);
    vec3 stretched = n.x < 1.0 ? 2.0 * n - vec3(1, 0, 0) : vec3(1, 0, 0);
    return STARTS_AT_ZERO == 1 ? stretched : n;
}

#define NOISE_BASIS2 signedBasis
#include "noise/warp2.glsl"

vec3 basisField(vec2 p) {
    return signedBasis(p, seed);
}

vec3 valueField(vec2 p) {
    return value2GradWith(p, seed, CHOICE, NOISE_HASH_MIX, ivec2(0));
}

vec3 perlinField(vec2 p) {
    return perlin2GradWith(p, seed, CHOICE, NOISE_HASH_MIX, ivec2(0));
}

vec3 hashField(vec2 p) {
    return vec3(ns_signed(hash2With(ivec2(floor(p)) + farCells, seed, CHOICE)), 0.0, 0.0);
}

vec3 warpField(vec2 p) {
    return warp2Grad(p, seed, octaves, CHOICE, warp);
}

// The first `count` octaves on the scale of them all, so that adding one moves nothing else.
vec3 partialSum(vec2 p, int count) {
    vec3 n = fractal2Grad(p, seed, CHOICE, count, lacunarity, persistence);
    vec2 part = ns_fractalBounds(CHOICE, count, persistence);
    vec2 whole = ns_fractalBounds(CHOICE, octaves, persistence);
    vec3 shift = vec3(part.x + part.y - whole.x - whole.y, 0.0, 0.0);
    return (n * (part.y - part.x) + shift) / (whole.y - whole.x);
}

vec3 fractalField(vec2 p) {
    return partialSum(p, octavesShown);
}

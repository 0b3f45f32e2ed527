// Perlin noise (Perlin 1985, 2002) with a choice of interpolant and hash, or tiled.
// It repeats every `period` cells along each axis; 0 does not repeat. Range [-1, 1].
#include "noise/lattice.glsl"

vec2 perlin1GradWith(float p, uint seed, int interpolant, int hash, int period) {
    ns_Lattice lattice = ns_Lattice(true, 1, interpolant, hash, ivec4(period, 0, 0, 0));
    vec4 gradient;
    float n = ns_lattice(vec4(p, 0, 0, 0), seed, lattice, gradient);
    return vec2(n, gradient.x);
}

float perlin1With(float p, uint seed, int interpolant, int hash, int period) {
    return perlin1GradWith(p, seed, interpolant, hash, period).x;
}

float perlin1Tiled(float p, uint seed, int period) {
    return perlin1With(p, seed, NOISE_QUINTIC, NOISE_HASH_MIX, period);
}

vec3 perlin2GradWith(vec2 p, uint seed, int interpolant, int hash, ivec2 period) {
    ns_Lattice lattice = ns_Lattice(true, 2, interpolant, hash, ivec4(period, 0, 0));
    vec4 gradient;
    float n = ns_lattice(vec4(p, 0, 0), seed, lattice, gradient);
    return vec3(n, gradient.xy);
}

float perlin2With(vec2 p, uint seed, int interpolant, int hash, ivec2 period) {
    return perlin2GradWith(p, seed, interpolant, hash, period).x;
}

float perlin2Tiled(vec2 p, uint seed, ivec2 period) {
    return perlin2With(p, seed, NOISE_QUINTIC, NOISE_HASH_MIX, period);
}

vec4 perlin3GradWith(vec3 p, uint seed, int interpolant, int hash, ivec3 period) {
    ns_Lattice lattice = ns_Lattice(true, 3, interpolant, hash, ivec4(period, 0));
    vec4 gradient;
    float n = ns_lattice(vec4(p, 0), seed, lattice, gradient);
    return vec4(n, gradient.xyz);
}

float perlin3With(vec3 p, uint seed, int interpolant, int hash, ivec3 period) {
    return perlin3GradWith(p, seed, interpolant, hash, period).x;
}

float perlin3Tiled(vec3 p, uint seed, ivec3 period) {
    return perlin3With(p, seed, NOISE_QUINTIC, NOISE_HASH_MIX, period);
}

float perlin4GradWith(vec4 p, uint seed, int interpolant, int hash, ivec4 period, out vec4 slope) {
    return ns_lattice(p, seed, ns_Lattice(true, 4, interpolant, hash, period), slope);
}

float perlin4With(vec4 p, uint seed, int interpolant, int hash, ivec4 period) {
    vec4 unused;
    return perlin4GradWith(p, seed, interpolant, hash, period, unused);
}

float perlin4Tiled(vec4 p, uint seed, ivec4 period) {
    return perlin4With(p, seed, NOISE_QUINTIC, NOISE_HASH_MIX, period);
}

// Value noise with a choice of interpolant and hash, or tiled.
// It repeats every `period` cells along each axis; 0 does not repeat. Range [-1, 1].
#include "noise/lattice.glsl"

vec2 value1GradWith(float p, uint seed, int interpolant, int hash, int period) {
    ns_Lattice lattice = ns_Lattice(false, 1, interpolant, hash, ivec4(period, 0, 0, 0));
    vec4 gradient;
    float n = ns_lattice(vec4(p, 0, 0, 0), seed, lattice, gradient);
    return vec2(n, gradient.x);
}

float value1With(float p, uint seed, int interpolant, int hash, int period) {
    return value1GradWith(p, seed, interpolant, hash, period).x;
}

float value1Tiled(float p, uint seed, int period) {
    return value1With(p, seed, NOISE_QUINTIC, NOISE_HASH_MIX, period);
}

vec3 value2GradWith(vec2 p, uint seed, int interpolant, int hash, ivec2 period) {
    ns_Lattice lattice = ns_Lattice(false, 2, interpolant, hash, ivec4(period, 0, 0));
    vec4 gradient;
    float n = ns_lattice(vec4(p, 0, 0), seed, lattice, gradient);
    return vec3(n, gradient.xy);
}

float value2With(vec2 p, uint seed, int interpolant, int hash, ivec2 period) {
    return value2GradWith(p, seed, interpolant, hash, period).x;
}

float value2Tiled(vec2 p, uint seed, ivec2 period) {
    return value2With(p, seed, NOISE_QUINTIC, NOISE_HASH_MIX, period);
}

vec4 value3GradWith(vec3 p, uint seed, int interpolant, int hash, ivec3 period) {
    ns_Lattice lattice = ns_Lattice(false, 3, interpolant, hash, ivec4(period, 0));
    vec4 gradient;
    float n = ns_lattice(vec4(p, 0), seed, lattice, gradient);
    return vec4(n, gradient.xyz);
}

float value3With(vec3 p, uint seed, int interpolant, int hash, ivec3 period) {
    return value3GradWith(p, seed, interpolant, hash, period).x;
}

float value3Tiled(vec3 p, uint seed, ivec3 period) {
    return value3With(p, seed, NOISE_QUINTIC, NOISE_HASH_MIX, period);
}

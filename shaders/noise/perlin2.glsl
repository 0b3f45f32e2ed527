// Perlin noise in 2D (Perlin 1985, 2002): a random slope through each point of a square lattice,
// smoothly interpolated. Range [-1, 1]; zero on the lattice points.
#include "noise/blend.glsl"
#include "noise/directions.glsl"
#include "noise/hash.glsl"
#include "noise/quintic.glsl"

// The peak is mid-cell with all four slopes pointing at it: half a diagonal.
const float ns_PERLIN2_SCALE = 1.41421356;

vec3 ns_perlinCorner2(uint sum, vec2 fromCorner) {
    vec2 slope = ns_direction2(ns_mix(sum));
    return vec3(dot(slope, fromCorner), slope);
}

vec3 perlin2GradAt(ivec2 cell, vec2 offset, uint seed) {
    vec2 whole = floor(offset);
    vec2 f = offset - whole;
    cell += ivec2(whole);
    uvec2 key = uvec2(ns_key(seed), 0u);
    uvec2 low = ns_axes2(cell, 0u) + key;
    uvec2 high = ns_axes2(cell, 1u) + key;

    vec3 c00 = ns_perlinCorner2(low.x + low.y, f);
    vec3 c10 = ns_perlinCorner2(high.x + low.y, f - vec2(1, 0));
    vec3 c01 = ns_perlinCorner2(low.x + high.y, f - vec2(0, 1));
    vec3 c11 = ns_perlinCorner2(high.x + high.y, f - vec2(1, 1));

    vec2 fadeX = ns_quintic(f.x);
    vec3 bottom = ns_blend2(c00, c10, fadeX, vec2(1, 0));
    vec3 top = ns_blend2(c01, c11, fadeX, vec2(1, 0));
    return ns_PERLIN2_SCALE * ns_blend2(bottom, top, ns_quintic(f.y), vec2(0, 1));
}

vec3 perlin2Grad(vec2 p, uint seed) {
    return perlin2GradAt(ivec2(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float perlin2At(ivec2 cell, vec2 offset, uint seed) {
    return perlin2GradAt(cell, offset, seed).x;
}

float perlin2(vec2 p, uint seed) {
    return perlin2At(ivec2(0), p, seed);
}

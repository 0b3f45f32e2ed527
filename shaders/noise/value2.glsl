// Value noise in 2D: random heights on a square lattice, smoothly interpolated. Range [-1, 1].
#include "noise/blend.glsl"
#include "noise/hash.glsl"
#include "noise/quintic.glsl"

vec3 ns_valueCorner2(uint sum) {
    return vec3(ns_signed(ns_mix(sum)), 0.0, 0.0);
}

vec3 value2GradAt(ivec2 cell, vec2 offset, uint seed) {
    vec2 whole = floor(offset);
    vec2 f = offset - whole;
    cell += ivec2(whole);
    uvec2 key = uvec2(ns_key(seed), 0u);
    uvec2 low = ns_axes2(cell, 0u) + key;
    uvec2 high = ns_axes2(cell, 1u) + key;

    vec3 c00 = ns_valueCorner2(low.x + low.y);
    vec3 c10 = ns_valueCorner2(high.x + low.y);
    vec3 c01 = ns_valueCorner2(low.x + high.y);
    vec3 c11 = ns_valueCorner2(high.x + high.y);

    vec2 fadeX = ns_quintic(f.x);
    vec3 bottom = ns_blend2(c00, c10, fadeX, vec2(1, 0));
    vec3 top = ns_blend2(c01, c11, fadeX, vec2(1, 0));
    return ns_blend2(bottom, top, ns_quintic(f.y), vec2(0, 1));
}

vec3 value2Grad(vec2 p, uint seed) {
    return value2GradAt(ivec2(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float value2At(ivec2 cell, vec2 offset, uint seed) {
    return value2GradAt(cell, offset, seed).x;
}

float value2(vec2 p, uint seed) {
    return value2At(ivec2(0), p, seed);
}

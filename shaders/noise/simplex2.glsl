// Simplex noise in 2D (Perlin 2001): three bumps, on the corners of a triangle. Range [-1, 1].
#include "noise/kernel.glsl"

const float ns_SKEW2 = 0.36602540378;    // (sqrt(3) - 1) / 2 turns pairs of triangles into squares
const float ns_UNSKEW2 = 0.21132486541;  // (1 - 1 / sqrt(3)) / 2 turns them back
const float ns_SIMPLEX2_SCALE = 99.2;    // 1 / the peak, where every slope points at the sample

vec3 simplex2GradAt(ivec2 cell, vec2 offset, uint seed) {
    vec2 skewed = offset + (offset.x + offset.y) * ns_SKEW2;
    vec2 whole = floor(skewed);
    vec2 f = skewed - whole;
    vec2 d = f - (f.x + f.y) * ns_UNSKEW2;
    cell += ivec2(whole);
    uvec2 key = uvec2(ns_key(seed), 0u);
    uvec2 low = ns_axes2(cell, 0u) + key;
    uvec2 high = ns_axes2(cell, 1u) + key;

    bool xFirst = f.x >= f.y;
    vec2 middle = xFirst ? vec2(1, 0) : vec2(0, 1);
    uint middleSum = xFirst ? high.x + low.y : low.x + high.y;

    vec3 n = ns_kernel2(low.x + low.y, d, ns_SIMPLEX_RADIUS2);
    n += ns_kernel2(middleSum, d - middle + ns_UNSKEW2, ns_SIMPLEX_RADIUS2);
    n += ns_kernel2(high.x + high.y, d - (1.0 - 2.0 * ns_UNSKEW2), ns_SIMPLEX_RADIUS2);
    return ns_SIMPLEX2_SCALE * n;
}

vec3 simplex2Grad(vec2 p, uint seed) {
    return simplex2GradAt(ivec2(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float simplex2At(ivec2 cell, vec2 offset, uint seed) {
    return simplex2GradAt(cell, offset, seed).x;
}

float simplex2(vec2 p, uint seed) {
    return simplex2At(ivec2(0), p, seed);
}

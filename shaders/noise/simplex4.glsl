// Simplex noise in 4D (Perlin 2001): five bumps, where a hypercube would need sixteen corners.
// Range [-1, 1].
#include "noise/kernel.glsl"

const float ns_SKEW4 = 0.30901699437;    // (sqrt(5) - 1) / 4 turns 24 simplices into a hypercube
const float ns_UNSKEW4 = 0.13819660113;  // (1 - 1 / sqrt(5)) / 4 turns them back
const float ns_SIMPLEX4_SCALE = 108.5;   // 1 / the peak, where every slope points at the sample

// The corner that is one cell ahead along the `moved` axes, `count` in number.
float ns_simplexCorner4(uvec4 low, uvec4 high, bvec4 moved, float count, vec4 d, inout vec4 slope) {
    uint sum = (moved.x ? high.x : low.x) + (moved.y ? high.y : low.y)
             + (moved.z ? high.z : low.z) + (moved.w ? high.w : low.w);
    float back = count * ns_UNSKEW4;
    return ns_kernel4(sum, d + mix(vec4(back), vec4(back - 1.0), moved), slope);
}

float simplex4GradAt(ivec4 cell, vec4 offset, uint seed, out vec4 gradient) {
    vec4 skewed = offset + (offset.x + offset.y + offset.z + offset.w) * ns_SKEW4;
    vec4 whole = floor(skewed);
    vec4 f = skewed - whole;
    vec4 d = f - (f.x + f.y + f.z + f.w) * ns_UNSKEW4;
    cell += ivec4(whole);
    uvec4 key = uvec4(ns_key(seed), 0u, 0u, 0u);
    uvec4 low = ns_axes4(cell, 0u) + key;
    uvec4 high = ns_axes4(cell, 1u) + key;

    // Cross the hypercube one axis at a time, largest coordinate first. An axis's rank is the
    // number of others that it beats, and the earlier axis wins a tie.
    ivec3 xBeats = ivec3(greaterThanEqual(f.xxx, f.yzw));
    ivec2 yBeats = ivec2(greaterThanEqual(f.yy, f.zw));
    int zBeats = int(f.z >= f.w);
    ivec4 rank = ivec4(
        xBeats.x + xBeats.y + xBeats.z,
        1 - xBeats.x + yBeats.x + yBeats.y,
        2 - xBeats.y - yBeats.x + zBeats,
        3 - xBeats.z - yBeats.y - zBeats);

    vec4 slope = vec4(0.0);
    float n = ns_simplexCorner4(low, high, bvec4(false), 0.0, d, slope);
    n += ns_simplexCorner4(low, high, greaterThan(rank, ivec4(2)), 1.0, d, slope);
    n += ns_simplexCorner4(low, high, greaterThan(rank, ivec4(1)), 2.0, d, slope);
    n += ns_simplexCorner4(low, high, greaterThan(rank, ivec4(0)), 3.0, d, slope);
    n += ns_simplexCorner4(low, high, bvec4(true), 4.0, d, slope);
    gradient = ns_SIMPLEX4_SCALE * slope;
    return ns_SIMPLEX4_SCALE * n;
}

float simplex4Grad(vec4 p, uint seed, out vec4 gradient) {
    return simplex4GradAt(ivec4(0), p, seed, gradient);
}

// The compiler drops the work for the unused gradient.
float simplex4At(ivec4 cell, vec4 offset, uint seed) {
    vec4 unused;
    return simplex4GradAt(cell, offset, seed, unused);
}

float simplex4(vec4 p, uint seed) {
    return simplex4At(ivec4(0), p, seed);
}

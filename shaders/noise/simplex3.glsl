// Simplex noise in 3D (Perlin 2001): four bumps, on the corners of a tetrahedron. Range [-1, 1].
#include "noise/kernel.glsl"

const float ns_SKEW3 = 1.0 / 3.0;       // turns groups of six tetrahedra into cubes
const float ns_UNSKEW3 = 1.0 / 6.0;     // turns them back
const float ns_SIMPLEX3_SCALE = 107.6;  // 1 / the peak, where every slope points at the sample

// The corner that is one cell ahead along the `moved` axes, `count` in number.
vec4 ns_simplexCorner3(uvec3 low, uvec3 high, bvec3 moved, float count, vec3 d) {
    uint sum = (moved.x ? high.x : low.x) + (moved.y ? high.y : low.y) + (moved.z ? high.z : low.z);
    return ns_kernel3(sum, d - vec3(moved) + count * ns_UNSKEW3);
}

vec4 simplex3GradAt(ivec3 cell, vec3 offset, uint seed) {
    vec3 skewed = offset + (offset.x + offset.y + offset.z) * ns_SKEW3;
    vec3 whole = floor(skewed);
    vec3 f = skewed - whole;
    vec3 d = f - (f.x + f.y + f.z) * ns_UNSKEW3;
    cell += ivec3(whole);
    uvec3 key = uvec3(ns_key(seed), 0u, 0u);
    uvec3 low = ns_axes3(cell, 0u) + key;
    uvec3 high = ns_axes3(cell, 1u) + key;

    // Cross the cube one axis at a time, largest coordinate first. The earlier axis wins a tie.
    bool xy = f.x >= f.y;
    bool xz = f.x >= f.z;
    bool yz = f.y >= f.z;
    bvec3 first = bvec3(xy && xz, !xy && yz, !xz && !yz);
    bvec3 second = bvec3(xy || xz, !xy || yz, !xz || !yz);

    vec4 n = ns_simplexCorner3(low, high, bvec3(false), 0.0, d);
    n += ns_simplexCorner3(low, high, first, 1.0, d);
    n += ns_simplexCorner3(low, high, second, 2.0, d);
    n += ns_simplexCorner3(low, high, bvec3(true), 3.0, d);
    return ns_SIMPLEX3_SCALE * n;
}

vec4 simplex3Grad(vec3 p, uint seed) {
    return simplex3GradAt(ivec3(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float simplex3At(ivec3 cell, vec3 offset, uint seed) {
    return simplex3GradAt(cell, offset, seed).x;
}

float simplex3(vec3 p, uint seed) {
    return simplex3At(ivec3(0), p, seed);
}

// OpenSimplex2 in 4D (KdotJPG): bumps on five copies of the lattice A4, each a fifth of a cell
// further along the diagonal. Bumps of one copy just touch, so only its nearest point counts.
// Range [-1, 1].
#include "noise/kernel.glsl"

const float ns_A4_SKEW = -0.13819660113;    // (1 / sqrt(5) - 1) / 4 puts A4 on the integers
const float ns_A4_UNSKEW = 0.30901699437;   // (sqrt(5) - 1) / 4 takes it back
const float ns_OPENSIMPLEX4_SCALE = 108.5;  // 1 / the peak, where every slope points at the sample

// A4 is the points of five integers that add up to zero. Round all five; if the sum has moved,
// round the worst one the other way (Conway and Sloane 1982). If it has moved by two, no point
// is in reach and any answer will do.
vec4 ns_nearestA4(vec4 position) {
    float fifth = -(position.x + position.y + position.z + position.w);
    vec4 rounded = floor(position + 0.5);
    float fifthRounded = floor(fifth + 0.5);
    float excess = sign(rounded.x + rounded.y + rounded.z + rounded.w + fifthRounded);

    vec4 error = excess * (rounded - position);
    float worst = max(max(error.x, error.y), max(error.z, error.w));
    worst = max(worst, excess * (fifthRounded - fifth));
    // Two coordinates tie for worst only midway between two points, where both bumps are zero.
    return rounded - excess * step(worst, error);
}

// The bump of one copy. Counting in fifths of a cell gives every copy's points their own hashes.
float ns_openCorner4(ivec4 cell, int copy, vec4 f, uint key, inout vec4 slope) {
    vec4 position = f - 0.2 * float(copy);
    vec4 nearest = ns_nearestA4(position);
    vec4 d = position - nearest;
    d += (d.x + d.y + d.z + d.w) * ns_A4_UNSKEW;
    uvec4 axes = ns_axes4(5 * (cell + ivec4(nearest)) + copy, 0u);
    return ns_kernel4(key + axes.x + axes.y + axes.z + axes.w, d, slope);
}

float opensimplex4GradAt(ivec4 cell, vec4 offset, uint seed, out vec4 gradient) {
    vec4 skewed = offset + (offset.x + offset.y + offset.z + offset.w) * ns_A4_SKEW;
    vec4 whole = floor(skewed);
    vec4 f = skewed - whole;
    cell += ivec4(whole);
    uint key = ns_key(seed);

    vec4 slope = vec4(0.0);
    float n = ns_openCorner4(cell, 0, f, key, slope);
    n += ns_openCorner4(cell, 1, f, key, slope);
    n += ns_openCorner4(cell, 2, f, key, slope);
    n += ns_openCorner4(cell, 3, f, key, slope);
    n += ns_openCorner4(cell, 4, f, key, slope);
    gradient = ns_OPENSIMPLEX4_SCALE * slope;
    return ns_OPENSIMPLEX4_SCALE * n;
}

float opensimplex4Grad(vec4 p, uint seed, out vec4 gradient) {
    return opensimplex4GradAt(ivec4(0), p, seed, gradient);
}

// The compiler drops the work for the unused gradient.
float opensimplex4At(ivec4 cell, vec4 offset, uint seed) {
    vec4 unused;
    return opensimplex4GradAt(cell, offset, seed, unused);
}

float opensimplex4(vec4 p, uint seed) {
    return opensimplex4At(ivec4(0), p, seed);
}

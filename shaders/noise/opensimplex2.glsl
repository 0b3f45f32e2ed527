// OpenSimplex2 in 2D (KdotJPG), in its smooth form: the triangles of simplex noise under bumps
// that reach all the way to the next lattice point, so four overlap. Range [-1, 1].
#include "noise/simplex2.glsl"

const float ns_OPENSIMPLEX2_RADIUS2 = 2.0 / 3.0;  // the squared side of a triangle
const float ns_OPENSIMPLEX2_SCALE = 18.12;        // 1 / the peak

vec3 ns_openCorner2(ivec2 cell, vec2 corner, vec2 d, uint key) {
    uvec2 axes = ns_axes2(cell + ivec2(corner), 0u);
    vec2 fromCorner = d - corner + (corner.x + corner.y) * ns_UNSKEW2;
    return ns_kernel2(key + axes.x + axes.y, fromCorner, ns_OPENSIMPLEX2_RADIUS2);
}

vec3 opensimplex2GradAt(ivec2 cell, vec2 offset, uint seed) {
    vec2 skewed = offset + (offset.x + offset.y) * ns_SKEW2;
    vec2 whole = floor(skewed);
    vec2 f = skewed - whole;
    vec2 d = f - (f.x + f.y) * ns_UNSKEW2;
    cell += ivec2(whole);
    vec2 middle = f.x >= f.y ? vec2(1, 0) : vec2(0, 1);

    // The fourth point is the farthest corner of the triangle, mirrored in the opposite side.
    vec3 barycentric = vec3(1.0 - max(f.x, f.y), abs(f.x - f.y), min(f.x, f.y));
    vec2 mirrored = barycentric.x < barycentric.z ? middle + 1.0 : middle - 1.0;
    mirrored = barycentric.y < min(barycentric.x, barycentric.z) ? 1.0 - middle : mirrored;

    uint key = ns_key(seed);
    vec3 n = ns_openCorner2(cell, vec2(0.0), d, key);
    n += ns_openCorner2(cell, middle, d, key);
    n += ns_openCorner2(cell, vec2(1.0), d, key);
    n += ns_openCorner2(cell, mirrored, d, key);
    return ns_OPENSIMPLEX2_SCALE * n;
}

vec3 opensimplex2Grad(vec2 p, uint seed) {
    return opensimplex2GradAt(ivec2(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float opensimplex2At(ivec2 cell, vec2 offset, uint seed) {
    return opensimplex2GradAt(cell, offset, seed).x;
}

float opensimplex2(vec2 p, uint seed) {
    return opensimplex2At(ivec2(0), p, seed);
}

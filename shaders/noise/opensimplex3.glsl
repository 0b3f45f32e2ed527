// OpenSimplex2 in 3D (KdotJPG): bumps on a body-centred cubic lattice, which is two cubic
// lattices half a cell apart, turned so that no axis of theirs lies along ours. Range [-1, 1].
#include "noise/kernel.glsl"

const float ns_OPENSIMPLEX3_SCALE = 107.6;  // 1 / the peak, where every slope points at the sample

// A mirror in the plane x + y + z = 0. It keeps lengths, and undoes itself.
vec3 ns_mirror3(vec3 p) {
    return p - (p.x + p.y + p.z) * (2.0 / 3.0);
}

// Counting in half cells gives the points of both lattices their own hashes.
vec4 ns_openCorner3(ivec3 cell, int copy, vec3 corner, vec3 position, uint key) {
    uvec3 axes = ns_axes3(2 * (cell + ivec3(corner)) + copy, 0u);
    return ns_kernel3(key + axes.x + axes.y + axes.z, ns_mirror3(position - corner));
}

vec4 opensimplex3GradAt(ivec3 cell, vec3 offset, uint seed) {
    vec3 turned = ns_mirror3(offset);
    uint key = ns_key(seed);

    vec4 n = vec4(0.0);
    for (int copy = 0; copy < 2; copy++) {
        // Two points of a cubic lattice can be in reach: the nearest, and the next one along
        // the axis on which the sample is furthest from that.
        vec3 position = turned - 0.5 * float(copy);
        vec3 nearest = floor(position + 0.5);
        vec3 d = position - nearest;
        vec3 size = abs(d);
        vec3 axis = size.y >= size.z ? vec3(0, 1, 0) : vec3(0, 0, 1);
        axis = size.x >= max(size.y, size.z) ? vec3(1, 0, 0) : axis;
        vec3 next = nearest + mix(axis, -axis, lessThan(d, vec3(0.0)));

        n += ns_openCorner3(cell, copy, nearest, position, key);
        n += ns_openCorner3(cell, copy, next, position, key);
    }
    return ns_OPENSIMPLEX3_SCALE * n;
}

vec4 opensimplex3Grad(vec3 p, uint seed) {
    return opensimplex3GradAt(ivec3(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float opensimplex3At(ivec3 cell, vec3 offset, uint seed) {
    return opensimplex3GradAt(cell, offset, seed).x;
}

float opensimplex3(vec3 p, uint seed) {
    return opensimplex3At(ivec3(0), p, seed);
}

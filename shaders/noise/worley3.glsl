// Worley noise in 3D (Worley 1996): the distance to the nearest of some scattered points, one
// to a cell. Range [0, sqrt(3)], and above 1 only rarely.
#include "noise/hash.glsl"
#include "noise/scatter.glsl"

// The nearer of `nearest` and the points of four cells along x, as vec4(distance^2, offset).
vec4 ns_worleyRow3(vec4 nearest, ivec3 cell, vec3 f, int y, int z, uint seed) {
    for (int x = -2; x < 2; x++) {
        ivec3 neighbour = ivec3(x, y, z);
        uint bits = ns_cellBits(ivec4(cell + neighbour, 0), seed);
        vec3 d = f - (vec3(neighbour) + 0.5) - ns_scatter3(bits);
        float distance2 = dot(d, d);
        nearest = distance2 < nearest.x ? vec4(distance2, d) : nearest;
    }
    return nearest;
}

// Returns vec4(distance, gradient). No point beyond the 4x4x4 cells about the nearest lattice
// corner can beat the point of the sample's own cell, so none is missed.
vec4 worley3GradAt(ivec3 cell, vec3 offset, uint seed) {
    vec3 whole = floor(offset + 0.5);
    vec3 f = offset - whole;
    cell += ivec3(whole);

    vec4 nearest = vec4(9.0, vec3(0.0));
    for (int z = -2; z < 2; z++) {
        nearest = ns_worleyRow3(nearest, cell, f, -2, z, seed);
        nearest = ns_worleyRow3(nearest, cell, f, -1, z, seed);
        nearest = ns_worleyRow3(nearest, cell, f, 0, z, seed);
        nearest = ns_worleyRow3(nearest, cell, f, 1, z, seed);
    }
    return nearest * inversesqrt(max(nearest.x, 1e-20));
}

vec4 worley3Grad(vec3 p, uint seed) {
    return worley3GradAt(ivec3(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float worley3At(ivec3 cell, vec3 offset, uint seed) {
    return worley3GradAt(cell, offset, seed).x;
}

float worley3(vec3 p, uint seed) {
    return worley3At(ivec3(0), p, seed);
}

// Worley noise in 2D (Worley 1996): the distance to the nearest of some scattered points, one
// to a cell. Range [0, sqrt(2)], and above 1 only rarely.
#include "noise/hash.glsl"
#include "noise/scatter.glsl"

// Returns vec4(F1, its gradient, F2). A point of the sample's own cell is within sqrt(2), and all
// beyond the 4x4 cells about the nearest lattice corner are over 1.5 away, so none is missed for
// F1, nor for an F2 that is under 1.5.
vec4 ns_worley2Nearest(ivec2 cell, vec2 offset, uint seed) {
    vec2 whole = floor(offset + 0.5);
    vec2 f = offset - whole;
    cell += ivec2(whole);

    vec3 nearest = vec3(9.0, 0.0, 0.0);
    float second = 9.0;
    for (int y = -2; y < 2; y++) {
        for (int x = -2; x < 2; x++) {
            ivec2 neighbour = ivec2(x, y);
            uint bits = ns_cellBits(ivec4(cell + neighbour, 0, 0), seed);
            vec2 d = f - (vec2(neighbour) + 0.5) - ns_scatter2(bits);
            float distance2 = dot(d, d);
            second = min(second, max(nearest.x, distance2));
            nearest = distance2 < nearest.x ? vec3(distance2, d) : nearest;
        }
    }
    return vec4(nearest * inversesqrt(max(nearest.x, 1e-20)), sqrt(second));
}

// Returns vec3(distance, gradient).
vec3 worley2GradAt(ivec2 cell, vec2 offset, uint seed) {
    return ns_worley2Nearest(cell, offset, seed).xyz;
}

vec3 worley2Grad(vec2 p, uint seed) {
    return worley2GradAt(ivec2(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float worley2At(ivec2 cell, vec2 offset, uint seed) {
    return worley2GradAt(cell, offset, seed).x;
}

float worley2(vec2 p, uint seed) {
    return worley2At(ivec2(0), p, seed);
}

// Points that stray no further than this from the centres of their cells leave F1 and F2 inside
// the 3x3 neighbourhood: sqrt(2) (1 + jitter) <= 3 - jitter.
const float ns_CRACKS_JITTER = 0.65;

// Returns vec3(F1, F2, id) from nine cells. F2 - F1 is zero along the cracks between cells;
// id is a random number in [0, 1) that belongs to the nearest point.
vec3 worley2CracksAt(ivec2 cell, vec2 offset, uint seed) {
    vec2 whole = floor(offset);
    vec2 f = offset - whole;
    cell += ivec2(whole);

    float first = 9.0;
    float second = 9.0;
    uint owner = 0u;
    for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
            ivec2 neighbour = ivec2(x, y);
            uint bits = ns_cellBits(ivec4(cell + neighbour, 0, 0), seed);
            vec2 d = f - (vec2(neighbour) + 0.5) - ns_CRACKS_JITTER * ns_scatter2(bits);
            float distance2 = dot(d, d);
            owner = distance2 < first ? bits : owner;
            second = min(second, max(first, distance2));
            first = min(first, distance2);
        }
    }
    return vec3(sqrt(first), sqrt(second), ns_pointId(owner));
}

vec3 worley2Cracks(vec2 p, uint seed) {
    return worley2CracksAt(ivec2(0), p, seed);
}

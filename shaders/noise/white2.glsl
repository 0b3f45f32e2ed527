// White noise in 2D: an independent value in [-1, 1] for each cell.
#include "noise/hash.glsl"

float white2At(ivec2 cell, vec2 offset, uint seed) {
    return ns_signed(ns_cellBits(ivec4(cell + ivec2(floor(offset)), 0, 0), seed));
}

float white2(vec2 p, uint seed) {
    return white2At(ivec2(0), p, seed);
}

// The gradient is zero: the noise is flat inside a cell and jumps at its edge.
vec3 white2GradAt(ivec2 cell, vec2 offset, uint seed) {
    return vec3(white2At(cell, offset, seed), vec2(0.0));
}

vec3 white2Grad(vec2 p, uint seed) {
    return white2GradAt(ivec2(0), p, seed);
}

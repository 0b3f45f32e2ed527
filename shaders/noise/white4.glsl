// White noise in 4D: an independent value in [-1, 1] for each cell.
#include "noise/hash.glsl"

float white4At(ivec4 cell, vec4 offset, uint seed) {
    return ns_signed(ns_cellBits(cell + ivec4(floor(offset)), seed));
}

float white4(vec4 p, uint seed) {
    return white4At(ivec4(0), p, seed);
}

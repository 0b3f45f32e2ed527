// White noise in 1D: an independent value in [-1, 1] for each cell.
#include "noise/hash.glsl"

float white1At(int cell, float offset, uint seed) {
    return ns_signed(ns_cellBits(ivec4(cell + int(floor(offset)), 0, 0, 0), seed));
}

float white1(float p, uint seed) {
    return white1At(0, p, seed);
}

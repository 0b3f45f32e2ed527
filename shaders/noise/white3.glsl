// White noise in 3D: an independent value in [-1, 1] for each cell.
#include "noise/hash.glsl"

float white3At(ivec3 cell, vec3 offset, uint seed) {
    return ns_signed(ns_cellBits(ivec4(cell + ivec3(floor(offset)), 0), seed));
}

float white3(vec3 p, uint seed) {
    return white3At(ivec3(0), p, seed);
}

// The gradient is zero: the noise is flat inside a cell and jumps at its edge.
vec4 white3GradAt(ivec3 cell, vec3 offset, uint seed) {
    return vec4(white3At(cell, offset, seed), vec3(0.0));
}

vec4 white3Grad(vec3 p, uint seed) {
    return white3GradAt(ivec3(0), p, seed);
}

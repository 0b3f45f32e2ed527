// White noise in 2D: an independent value in [-1, 1] for each cell.
#include "noise/hash.glsl"

float white2At(ivec2 cell, vec2 offset, uint seed) {
    return ns_signed(hash2(cell + ivec2(floor(offset)), seed));
}

// The gradient is zero: the noise is flat inside a cell and jumps at its edge.
vec3 white2GradAt(ivec2 cell, vec2 offset, uint seed) {
    return vec3(white2At(cell, offset, seed), 0.0, 0.0);
}

float white2(vec2 p, uint seed) {
    return white2At(ivec2(0), p, seed);
}

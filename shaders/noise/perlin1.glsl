// Perlin noise in 1D (Perlin 1985, 2002): a random slope through each integer, smoothly
// interpolated. Range [-1, 1]; zero on the integers.
#include "noise/blend.glsl"
#include "noise/hash.glsl"
#include "noise/quintic.glsl"

const float ns_PERLIN1_SCALE = 2.0;  // slopes of 1 and -1 meet at a height of 1/2

vec2 perlin1GradAt(int cell, float offset, uint seed) {
    float whole = floor(offset);
    float f = offset - whole;
    uvec2 ends = ns_key(seed) + ns_ends1(cell + int(whole));
    vec2 low = ns_signed(ns_mix(ends.x)) * vec2(f, 1.0);
    vec2 high = ns_signed(ns_mix(ends.y)) * vec2(f - 1.0, 1.0);
    return ns_PERLIN1_SCALE * ns_blend1(low, high, ns_quintic(f));
}

vec2 perlin1Grad(float p, uint seed) {
    return perlin1GradAt(0, p, seed);
}

// The compiler drops the work for the unused gradient.
float perlin1At(int cell, float offset, uint seed) {
    return perlin1GradAt(cell, offset, seed).x;
}

float perlin1(float p, uint seed) {
    return perlin1At(0, p, seed);
}

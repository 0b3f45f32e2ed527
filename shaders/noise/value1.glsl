// Value noise in 1D: random heights at the integers, smoothly interpolated. Range [-1, 1].
#include "noise/blend.glsl"
#include "noise/hash.glsl"
#include "noise/quintic.glsl"

vec2 value1GradAt(int cell, float offset, uint seed) {
    float whole = floor(offset);
    uvec2 ends = ns_key(seed) + ns_ends1(cell + int(whole));
    vec2 low = vec2(ns_signed(ns_mix(ends.x)), 0.0);
    vec2 high = vec2(ns_signed(ns_mix(ends.y)), 0.0);
    return ns_blend1(low, high, ns_quintic(offset - whole));
}

vec2 value1Grad(float p, uint seed) {
    return value1GradAt(0, p, seed);
}

// The compiler drops the work for the unused gradient.
float value1At(int cell, float offset, uint seed) {
    return value1GradAt(cell, offset, seed).x;
}

float value1(float p, uint seed) {
    return value1At(0, p, seed);
}

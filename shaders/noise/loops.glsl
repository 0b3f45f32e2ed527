// Tiles and time loops for the simplex kinds, whose skewed lattices fit no rectangle.
// An axis that should repeat is bent into a circle, which costs one more dimension.
#include "noise/angles.glsl"
#include "noise/opensimplex4.glsl"
#include "noise/simplex4.glsl"

// The circle is `period` long, so features keep their size.
vec2 ns_circle(float along, float period) {
    float turns = along / period;
    float angle = ns_TAU * (turns - floor(turns + 0.5));
    return period / ns_TAU * vec2(cos(angle), sin(angle));
}

// Repeats every `period`, which need not be whole.
float simplex2Tiled(vec2 p, uint seed, vec2 period) {
    return simplex4(vec4(ns_circle(p.x, period.x), ns_circle(p.y, period.y)), seed);
}

float opensimplex2Tiled(vec2 p, uint seed, vec2 period) {
    return opensimplex4(vec4(ns_circle(p.x, period.x), ns_circle(p.y, period.y)), seed);
}

// A picture over p.xy that changes with the time p.z, and returns after `period`.
float simplex3Looped(vec3 p, uint seed, float period) {
    return simplex4(vec4(p.xy, ns_circle(p.z, period)), seed);
}

float opensimplex3Looped(vec3 p, uint seed, float period) {
    return opensimplex4(vec4(p.xy, ns_circle(p.z, period)), seed);
}

// Hill noise in 2D: sixteen egg-crate waves, each turned by the golden ratio from the last.
// Uniform on [0, 1], with no lattice to show through.
#include "noise/hill.glsl"

// The first axis of wave i, in 1/256 turns per cell: 128 / size, at the angle 2 pi phi (i + 1).
const ivec2 ns_HILL2_AXES[ns_HILL_WAVES] = ivec2[](
    ivec2(-572, -524), ivec2(17, 194), ivec2(84, -110), ivec2(-224, 40),
    ivec2(126, 80), ivec2(-75, -277), ivec2(-75, 145), ivec2(416, -152),
    ivec2(-169, -70), ivec2(57, 122), ivec2(63, -200), ivec2(-125, 72),
    ivec2(247, 54), ivec2(-90, -128), ivec2(-44, 338), ivec2(132, -111));

vec3 hill2GradAt(ivec2 cell, vec2 offset, uint seed) {
    vec2 whole = floor(offset);
    vec3 f = vec3(offset - whole, 0.0);
    ivec3 home = ivec3(cell + ivec2(whole), 0);

    vec4 sum = vec4(0.0);
    for (int i = 0; i < ns_HILL_WAVES; i++) {
        ivec2 axis = ns_HILL2_AXES[i];
        vec4 along = ns_hillSine(ivec3(axis, 0), ns_hillBits(i, 0, seed), home, f);
        vec4 across = ns_hillSine(ivec3(-axis.y, axis.x, 0), ns_hillBits(i, 1, seed), home, f);
        sum += ns_HILL_SIZES[i] * (along + across);
    }
    return ns_hillUniform(sum, 2.0).xyz;
}

vec3 hill2Grad(vec2 p, uint seed) {
    return hill2GradAt(ivec2(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float hill2At(ivec2 cell, vec2 offset, uint seed) {
    return hill2GradAt(cell, offset, seed).x;
}

float hill2(vec2 p, uint seed) {
    return hill2At(ivec2(0), p, seed);
}

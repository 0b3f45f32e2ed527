// Value noise in 3D: random heights on a cubic lattice, smoothly interpolated. Range [-1, 1].
#include "noise/blend.glsl"
#include "noise/hash.glsl"
#include "noise/quintic.glsl"

// The two corners that share a y and a z, whose scrambled axes add up to `row`.
vec4 ns_valueEdge3(uint low, uint high, uint row, vec2 fade) {
    vec4 left = vec4(ns_signed(ns_mix(low + row)), vec3(0.0));
    vec4 right = vec4(ns_signed(ns_mix(high + row)), vec3(0.0));
    return ns_blend3(left, right, fade, vec3(1, 0, 0));
}

vec4 value3GradAt(ivec3 cell, vec3 offset, uint seed) {
    vec3 whole = floor(offset);
    vec3 f = offset - whole;
    cell += ivec3(whole);
    uvec3 key = uvec3(ns_key(seed), 0u, 0u);
    uvec3 low = ns_axes3(cell, 0u) + key;
    uvec3 high = ns_axes3(cell, 1u) + key;

    vec2 fadeX = ns_quintic(f.x);
    vec4 e00 = ns_valueEdge3(low.x, high.x, low.y + low.z, fadeX);
    vec4 e10 = ns_valueEdge3(low.x, high.x, high.y + low.z, fadeX);
    vec4 e01 = ns_valueEdge3(low.x, high.x, low.y + high.z, fadeX);
    vec4 e11 = ns_valueEdge3(low.x, high.x, high.y + high.z, fadeX);

    vec2 fadeY = ns_quintic(f.y);
    vec4 back = ns_blend3(e00, e10, fadeY, vec3(0, 1, 0));
    vec4 front = ns_blend3(e01, e11, fadeY, vec3(0, 1, 0));
    return ns_blend3(back, front, ns_quintic(f.z), vec3(0, 0, 1));
}

vec4 value3Grad(vec3 p, uint seed) {
    return value3GradAt(ivec3(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float value3At(ivec3 cell, vec3 offset, uint seed) {
    return value3GradAt(cell, offset, seed).x;
}

float value3(vec3 p, uint seed) {
    return value3At(ivec3(0), p, seed);
}

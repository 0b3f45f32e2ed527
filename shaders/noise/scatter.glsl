// Where Worley noise puts the one point of a cell: anywhere in [-1/2, 1/2] about its centre.
#include "noise/hash.glsl"

vec2 ns_scatter2(uint bits) {
    return vec2(ivec2(uvec2(bits, bits << 16u))) * (0.5 / 2147483648.0);
}

vec3 ns_scatter3(uint bits) {
    return vec3(ivec3(uvec3(bits, bits << 10u, bits << 20u))) * (0.5 / 2147483648.0);
}

// A number in [0, 1) that names a point. Mixing again makes it independent of the position.
float ns_pointId(uint bits) {
    return float(int(ns_mix(bits) >> 8u)) * (1.0 / 16777216.0);
}

// Worley noise (Worley 1996) with every choice left open: the distances F1 <= F2 <= F3 <= F4 to
// the four nearest points. Combine them with a dot product; vec4(-1, 1, 0, 0) gives cracks.
#include "noise/hash.glsl"
#include "noise/metrics.glsl"
#include "noise/period.glsl"
#include "noise/scatter.glsl"

// `jitter` runs from 0, a regular grid, to 1. A `period` of 0 does not tile.
// `id` is a random number in [0, 1) that belongs to the nearest point.
vec4 worley2Features(vec2 p, uint seed, int metric, float jitter, ivec2 period, out float id) {
    vec2 whole = floor(p);
    int reach = ns_reach(metric);

    vec4 nearest = vec4(9.0);
    uint owner = 0u;
    for (int y = -reach; y <= reach; y++) {
        for (int x = -reach; x <= reach; x++) {
            ivec2 neighbour = ivec2(x, y);
            ivec4 cell = ivec4(ivec2(whole) + neighbour, 0, 0);
            uint bits = ns_cellBits(ns_wrap(cell, ivec4(period, 0, 0)), seed);
            vec2 d = p - whole - (vec2(neighbour) + 0.5) - jitter * ns_scatter2(bits);
            float away = ns_distance(vec3(d, 0.0), metric);
            owner = away < nearest.x ? bits : owner;
            nearest = ns_insert(nearest, away);
        }
    }
    id = ns_pointId(owner);
    return nearest;
}

// As worley2Features, in 3D.
vec4 worley3Features(vec3 p, uint seed, int metric, float jitter, ivec3 period, out float id) {
    vec3 whole = floor(p);
    int reach = ns_reach(metric);

    vec4 nearest = vec4(9.0);
    uint owner = 0u;
    for (int z = -reach; z <= reach; z++) {
        for (int y = -reach; y <= reach; y++) {
            for (int x = -reach; x <= reach; x++) {
                ivec3 neighbour = ivec3(x, y, z);
                ivec4 cell = ivec4(ivec3(whole) + neighbour, 0);
                uint bits = ns_cellBits(ns_wrap(cell, ivec4(period, 0)), seed);
                vec3 d = p - whole - (vec3(neighbour) + 0.5) - jitter * ns_scatter3(bits);
                float away = ns_distance(d, metric);
                owner = away < nearest.x ? bits : owner;
                nearest = ns_insert(nearest, away);
            }
        }
    }
    id = ns_pointId(owner);
    return nearest;
}

// F1, repeating every `period` cells.
float worley2Tiled(vec2 p, uint seed, ivec2 period) {
    float unused;
    return worley2Features(p, seed, NOISE_EUCLIDEAN, 1.0, period, unused).x;
}

float worley3Tiled(vec3 p, uint seed, ivec3 period) {
    float unused;
    return worley3Features(p, seed, NOISE_EUCLIDEAN, 1.0, period, unused).x;
}

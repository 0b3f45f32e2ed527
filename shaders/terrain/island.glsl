// Confines the noise base to one island round the origin. The twin is world/terrain/island.py.
#include "terrain/dual.glsl"
#include "terrain/shape.glsl"

const float ISLAND_SHORE = 0.33;  // the usual shore, in radii squared
const float ISLAND_DROWNING = 0.65;  // and where the land starts to sink, whatever the noise
const float ISLAND_RANGES = 0.25;  // takes the place of the range field
const float ISLAND_SEA_BED_M = -200.0;

float onIslandWorld() {
    return sign(island.z);
}

// The squared distance from its centre, in radii.
vec3 fromIsland(vec2 position) {
    vec2 offset = clamp((position - island.xy) * island.z, -2.0, 2.0);
    return vec3(dot(offset, offset), 2.0 * island.z * offset);
}

// Takes the place of the continent field. `ragged` is noise of about unit size.
vec3 islandContinent(vec3 continent, vec3 fromCentre, vec3 ragged) {
    vec3 own = dual(ISLAND_SHORE) - fromCentre + 0.7 * ragged;
    return mix(continent, own, onIslandWorld());
}

// 1 at its radius and beyond, where no noise may raise any land.
vec3 islandDrowning(vec3 fromCentre) {
    return dualRamp(ISLAND_DROWNING, 1.0, fromCentre);
}

// What autumn and winter do to leaves. `lot` is a tree's own number from 0 to 1, or a noise.
#include "common/maths.glsl"
#include "materials/palette.glsl"
#include "passes/common/environment.glsl"

// Each multiplies the colour of straw, so that they follow the palette.
const vec3 GOLD_LEAVES = vec3(1.35, 0.95, 0.2);
const vec3 COPPER_LEAVES = vec3(1.15, 0.42, 0.14);
const vec3 RED_LEAVES = vec3(0.85, 0.14, 0.22);
const vec3 BARE_TWIGS = vec3(0.24, 0.2, 0.5);
const vec3 DEAD_GRASS = vec3(0.8, 0.68, 0.7);
const float STAGGER = 0.55;  // the share of the turning, or of the fall, by which trees differ

// How far one tree has gone, if the season as a whole has gone so far.
float staggered(float season, float lot) {
    return saturate((season - STAGGER * fract(7.0 * lot)) / (1.0 - STAGGER));
}

// The share of its leaves that a broadleaf has shed.
float bareness(float lot) {
    return staggered(seasonBaring, lot);
}

// `redness` is from 0, for gold, to 1.
vec3 seasonalLeaves(vec3 green, float redness, float lot) {
    vec3 turned = mix(mix(GOLD_LEAVES, COPPER_LEAVES, ramp(0.2, 0.6, redness)), RED_LEAVES,
        ramp(0.6, 1.0, redness));
    vec3 leaves = mix(green, strawColour * turned, square(staggered(seasonTurning, lot)));
    return mix(leaves, strawColour * BARE_TWIGS, bareness(lot));
}

vec3 seasonalGrass(vec3 green) {
    return mix(green, strawColour * DEAD_GRASS, 0.35 * (seasonTurning + seasonBaring));
}

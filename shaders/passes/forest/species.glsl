// What stands at a place, how big it is and what colour, from the ground there and random numbers.
#include "passes/common/palette.glsl"
#include "noise/hash.glsl"
#include "passes/terrain/cover.glsl"

uniform float forestTrees;
uniform float forestHeight;
uniform float forestBoulders;

const int CONIFER = 0;  // each kind has two models, numbered from here
const int BROADLEAF = 2;
const int BOULDER = 4;
const int SHRUB = 6;

const float LONE_TREES = 0.006;  // the share of places on grassland that hold one
const float MIXED_WOODS_C = 13.0;  // conifers win where it is colder
const float MIXED_WOODS_RANGE_C = 9.0;

// A plant's random numbers, each from 0 to 1.
struct Dice {
    float luck;
    float size;
    float kind;
    float tint;
    float pose;
};

struct Species {
    int kind;
    float height;  // 0 if nothing stands here
    vec3 albedo;
};

Dice diceFor(float name) {
    uvec4 first = uvec4(hash2(ivec2(name, 0), seed)) >> uvec4(0u, 8u, 16u, 24u);
    vec4 bytes = vec4(ivec4(first) & 255) / 256.0;
    float luck = float(int(hash2(ivec2(name, 1), seed) >> 16)) / 65536.0;
    return Dice(luck, bytes.x, bytes.y, bytes.z, bytes.w);
}

float treeChance(Terrain terrain, Cover cover) {
    float outsideGlade = 0.15 + 0.85 * ramp(-0.65, -0.25, terrain.grain);
    float lone = LONE_TREES * ramp(-0.2, 0.8, terrain.mottle) * (1.0 - cover.tundra);
    return forestTrees * soilOf(cover) * max(cover.forest * outsideGlade, lone);
}

// Shrubs crowd the heath and the edges of woods, and dot the desert.
float shrubChance(Cover cover) {
    float fringe = 4.0 * cover.forest * (1.0 - cover.forest);
    float scrub = soilOf(cover) * (0.025 + 0.45 * cover.heath + 0.4 * fringe + 0.1 * cover.forest);
    float arid = cover.desert * (1.0 - cover.craggy) * (1.0 - cover.beach) * (1.0 - cover.ash);
    return forestTrees * max(scrub * (1.0 - 0.7 * cover.tundra),
        arid * (0.015 + 0.12 * cover.heath));
}

float boulderChance(Terrain terrain, Cover cover) {
    float bare = 0.16 * (cover.ash + cover.tundra) + 0.06 * cover.desert;
    float stony = 0.024 + 0.4 * cover.rock + 0.6 * cover.scree + bare;
    float lodged = ramp(1.1, 0.8, length(terrain.shape.yz));
    return forestBoulders * stony * lodged * ease(0.5, -0.9, terrain.mottle) * (1.0 - cover.snow);
}

Species treeAt(Cover cover, float warmth, Dice dice) {
    bool conifer = warmth + MIXED_WOODS_RANGE_C * (dice.kind - 0.5) < MIXED_WOODS_C;
    float vigour = (0.7 + 0.3 * cover.forest) * mix(0.55, 1.0, ramp(2.0, 8.0, warmth));
    float height = forestHeight * vigour * (0.6 + 0.7 * dice.size) * (conifer ? 1.1 : 0.88);
    vec3 leaves = mix(forestColour, grassColour, conifer ? 0.1 : 0.12 + 0.3 * dice.tint);
    float yellowing = (conifer ? 0.05 : 0.2) * square(square(dice.pose)) + 0.1 * cover.dry;
    return Species(conifer ? CONIFER : BROADLEAF, height, mix(leaves, strawColour, yellowing));
}

Species boulderAt(Cover cover, Dice dice) {
    vec3 rock = mix(mix(rockColour, sandstoneColour, cover.desert), 1.6 * ashColour, cover.ash);
    float height = 0.6 + 3.2 * square(square(dice.size));
    return Species(BOULDER, height, rock * (0.6 + 0.3 * dice.tint));
}

Species shrubAt(Cover cover, Dice dice) {
    vec3 leaves = mix(forestColour, grassColour, 0.15 + 0.45 * dice.tint);
    leaves = mix(leaves, 0.6 * strawColour, 0.35 * cover.dry * dice.pose + 0.3 * cover.desert);
    float height = (0.7 + 1.7 * square(dice.size)) * (1.0 - 0.4 * max(cover.tundra, cover.desert));
    return Species(SHRUB, height, leaves);
}

Species speciesAt(Terrain terrain, Cover cover, float warmth, Dice dice) {
    if (dice.luck < treeChance(terrain, cover)) {
        return treeAt(cover, warmth, dice);
    }
    if (dice.luck < treeChance(terrain, cover) + shrubChance(cover)) {
        return shrubAt(cover, dice);
    }
    Species boulder = boulderAt(cover, dice);
    boulder.height *= float(1.0 - dice.luck < boulderChance(terrain, cover));
    return boulder;
}

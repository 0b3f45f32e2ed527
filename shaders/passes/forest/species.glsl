// What stands at a place, how big it is and what colour, from the ground there and random numbers.
// Most of each chance comes from materials/table.toml. A pair of numbers is a range.
#include "materials/materials.glsl"
#include "noise/hash.glsl"
#include "passes/forest/catalogue.glsl"

uniform float forestTrees;
uniform float forestHeight;
uniform float forestBoulders;

const float TREES_IN_GLADES = 0.15;
const vec2 GLADE_GRAIN = vec2(-0.65, -0.25);  // of Terrain.grain, from a glade to closed forest
const float LONE_TREES = 0.006;  // the share of places on grassland that hold one
const vec2 LONE_TREE_MOTTLE = vec2(-0.2, 0.8);
const float MICROCLIMATE_C = 0.7;  // trees feel more of the mottling than the ground does
const vec2 TREE_SIZE = vec2(0.6, 1.3);  // these three multiply forest.height
const vec2 SHELTER = vec2(0.7, 1.0);  // alone, and in a forest
const vec2 STUNTING = vec2(0.55, 1.0);
const vec2 STUNTING_C = vec2(2.0, 8.0);
const vec2 SHRUB_PALING = vec2(0.15, 0.6);  // shares of the colour of grass
const float TREE_PALING = 0.2;  // how much that share varies within a species
const float STAND_NOISE = 0.3;  // how much trees of one species keep together
const vec2 PINE_SHARE = vec2(0.2, 0.9);  // of conifers: where it is wet, and where dry
const vec2 BIRCH_C = vec2(17.0, 9.0);  // birches are none of the broadleaves, and nearly all
const vec2 OAK_SHARE = vec2(0.3, 0.9);  // of the rest: in a closed wood, and in the open
const vec2 TROPICAL_C = vec2(20.0, 27.0);
const vec2 PALM_MOISTURE = vec2(0.55, 0.95);  // acacias grow where it is drier
const float PALM_SHARE = 0.6;  // of a wet tropical wood
// For each species of tree: its height, as a multiple of forest.height; its share of the colour
// of grass; and its greatest share of the colour of straw.
const vec3 TRAITS[PALM + 1] = vec3[](
    vec3(1.1, 0.0, 0.03), vec3(1.1, 0.08, 0.06), vec3(0.88, 0.5, 0.22), vec3(0.88, 0.34, 0.12),
    vec3(0.88, 0.2, 0.12), vec3(0.55, 0.3, 0.3), vec3(0.88, 0.4, 0.15));
const float DROUGHT_YELLOWING = 0.1;
const vec2 BIRCH_REDNESS = vec2(0.0, 0.45);

const float FRINGE_SHRUBS = 0.4;  // at the edge of a wood
const float TUNDRA_SHRUBS = 0.3;  // the share of them that the cold spares
const vec2 DESERT_SHRUBS = vec2(0.015, 0.135);  // off the heath, and on it
const vec2 SHRUB_HEIGHT_M = vec2(0.7, 2.4);
const float HARSH_SHRUB_HEIGHT = 0.6;  // on tundra and in deserts
const float DEAD_TWIGS = 0.6;  // times the colour of straw
const vec2 DEAD_TWIG_SHARES = vec2(0.35, 0.3);  // in drought, at most; and in deserts

const vec2 BOULDER_SLOPES = vec2(1.1, 0.8);  // they roll off anything steeper
const vec2 BOULDER_MOTTLE = vec2(0.5, -0.9);  // and lie in fields
const vec2 BOULDER_HEIGHT_M = vec2(0.6, 3.8);
const vec2 BOULDER_BRIGHTNESS = vec2(0.6, 0.9);
const float LAVA_BOMB_BRIGHTNESS = 1.6;  // times the colour of ash

// A plant's random numbers, each from 0 to 1.
struct Dice {
    float luck;
    float size;
    float kind;
    float tint;
    float pose;
};

struct Species {
    int kind;  // from passes/forest/catalogue.glsl
    float height;  // 0 if nothing stands here
    vec3 albedo;
};

Dice diceFor(float name) {
    uvec4 first = uvec4(hash2(ivec2(name, 0), seed)) >> uvec4(0u, 8u, 16u, 24u);
    vec4 bytes = vec4(ivec4(first) & 255) / 256.0;
    float luck = float(int(hash2(ivec2(name, 1), seed) >> 16)) / 65536.0;
    return Dice(luck, bytes.x, bytes.y, bytes.z, bytes.w);
}

float treeChance(Conditions at, Cover cover) {
    float closed = mix(TREES_IN_GLADES, 1.0, across(GLADE_GRAIN, at.terrain.grain));
    float lone = LONE_TREES * across(LONE_TREE_MOTTLE, at.terrain.mottle) * (1.0 - cover.tundra);
    return forestTrees * soilOf(cover) * max(treesOf(cover) * closed, lone);
}

float shrubChance(Conditions at, Cover cover) {
    float fringe = 4.0 * cover.forest * (1.0 - cover.forest);
    float scrub = soilOf(cover) * (shrubsOf(cover) + FRINGE_SHRUBS * fringe)
        * mix(1.0, TUNDRA_SHRUBS, cover.tundra);
    float sand = cover.desert * (1.0 - craggyShare(at)) * (1.0 - cover.beach) * (1.0 - cover.ash);
    return forestTrees * max(scrub, sand * within(DESERT_SHRUBS, cover.heath));
}

float boulderChance(Conditions at, Cover cover) {
    float strewn = ease(BOULDER_MOTTLE.x, BOULDER_MOTTLE.y, at.terrain.mottle);
    return forestBoulders * bouldersOf(cover) * across(BOULDER_SLOPES, at.steepness) * strewn
        * (1.0 - blanketOf(cover));
}

int treeKindAt(Conditions at, Cover cover, Dice dice, float warmth) {
    float lot = fract(37.0 * dice.tint + 11.0 * dice.size);
    lot = saturate(lot + STAND_NOISE * at.terrain.patches);
    if (warmth + MIXED_WOODS_RANGE_C * (dice.kind - 0.5) < MIXED_WOODS_C) {
        return lot < within(PINE_SHARE, at.dry) ? PINE : SPRUCE;
    }
    if (dice.kind < across(TROPICAL_C, warmth)) {
        float wet = across(PALM_MOISTURE, at.moisture);
        return lot > 2.0 * wet ? ACACIA : lot < PALM_SHARE * wet ? PALM : BEECH;
    }
    float birches = across(BIRCH_C, warmth);
    float oaks = (1.0 - birches) * within(OAK_SHARE, 1.0 - cover.forest);
    return lot < birches ? BIRCH : lot < birches + oaks ? OAK : BEECH;
}

Species treeAt(Conditions at, Cover cover, Dice dice) {
    float warmth = at.warmth + MICROCLIMATE_C * at.terrain.mottle;
    int kind = treeKindAt(at, cover, dice, warmth);
    vec3 traits = TRAITS[kind];
    float vigour = within(SHELTER, cover.forest) * within(STUNTING, across(STUNTING_C, warmth));
    float height = forestHeight * vigour * within(TREE_SIZE, dice.size) * traits.x;
    float paling = traits.y + TREE_PALING * (dice.tint - 0.3);
    float yellowing = traits.z * square(square(dice.pose)) + DROUGHT_YELLOWING * at.dry;
    vec3 green = mix(forestColour, grassColour, paling);
    green = mix(green, strawColour, yellowing);
    float redness = within(kind == BIRCH ? BIRCH_REDNESS : vec2(0.0, 1.0), fract(5.0 * dice.tint));
    return Species(kind, height, sheds(kind) ? seasonalLeaves(green, redness, dice.pose) : green);
}

Species boulderAt(Cover cover, Dice dice) {
    vec3 rock = mix(rockColour, sandstoneColour, cover.desert);
    rock = mix(rock, LAVA_BOMB_BRIGHTNESS * ashColour, cover.ash);
    float height = within(BOULDER_HEIGHT_M, square(square(dice.size)));
    return Species(BOULDER, height, rock * within(BOULDER_BRIGHTNESS, dice.tint));
}

Species shrubAt(Conditions at, Cover cover, Dice dice) {
    vec3 leaves = mix(forestColour, grassColour, within(SHRUB_PALING, dice.tint));
    leaves = seasonalLeaves(leaves, sqrt(dice.tint), dice.pose);
    float dead = dot(DEAD_TWIG_SHARES, vec2(at.dry * dice.pose, cover.desert));
    float height = within(SHRUB_HEIGHT_M, square(dice.size))
        * mix(1.0, HARSH_SHRUB_HEIGHT, max(cover.tundra, cover.desert));
    return Species(SHRUB, height, mix(leaves, DEAD_TWIGS * strawColour, dead));
}

Species speciesAt(Conditions at, Cover cover, Dice dice) {
    if (dice.luck < treeChance(at, cover)) {
        return treeAt(at, cover, dice);
    }
    if (dice.luck < treeChance(at, cover) + shrubChance(at, cover)) {
        return shrubAt(at, cover, dice);
    }
    Species boulder = boulderAt(cover, dice);
    boulder.height *= float(1.0 - dice.luck < boulderChance(at, cover));
    return boulder;
}

// What stands in one cell at the camera's feet: grass, fallen leaves, a stone or undergrowth.
// Most of each chance comes from materials/table.toml. A pair of numbers is a range.
#include "materials/materials.glsl"
#include "passes/common/cells.glsl"
#include "passes/forest/catalogue.glsl"
#include "passes/ground_cover/traits.glsl"
#include "passes/water/rocks.glsl"

uniform float forestGrass;
uniform float forestTrees;

const int GRASS = 0;  // the groups of layers
const int STONES = 1;
const int HERBS = 2;
const int WOODY = 3;

const vec2 TUSSOCK_CELLS_M = vec2(1.0, 3.0);  // wider cells hold tussocks, and narrower ones blades
const float TUSSOCKS_OFF_HEATH = 0.75;
const float TUSSOCKS_WITHOUT_SOIL = 0.16;
const float TUFT_HEIGHT_M = 0.42;  // in a cell of 1 m
const float TUFT_GROWTH = 0.4;  // the power of the cell's width that the height grows with
const vec2 TUFT_SIZE = vec2(0.6, 1.2);
const float TUNDRA_TUFT_SIZE = 0.55;
const float LUSH_PATCHES = 0.3;  // how much noise varies the height
const float DEAD_BLADES = 0.6;  // their greatest share, in the widest cells
const vec2 FLOWERS = vec2(0.02, 0.42);  // the share of tufts: anywhere, and in a patch in bloom
const vec2 BLOOM_NOISE = vec2(-0.1, 0.9);
const float WIDEST_LITTER_M = 1.0;  // of a cell; further off, the ground's colour shows it
const vec2 LITTER_BRIGHTNESS = vec2(0.8, 1.5);

const vec2 FERN_SHARE = vec2(0.12, 0.8);  // of a wood's cells: between their beds, and in one
const vec2 FERN_NOISE = vec2(-0.4, 0.4);
const float HERBS_AMONG_FERNS = 0.4;
const vec2 MEADOW_HERBS = vec2(0.02, 0.3);  // off the heath, and on it
const float HERB_SIZE = 0.6;  // of a fern's
const vec2 FERN_SIZE_M = vec2(0.45, 0.95);  // in a cell of 1 m
const vec2 UNDERGROWTH_PALING = vec2(0.12, 0.6);  // from the forest's colour to that of grass
const float WOODY_SHARE = 0.5;  // of a wood's cells
const float DEAD_SHARE = 0.3;  // of those
const float STEEPEST_LOG = 0.45;
const vec2 SAPLING_M = vec2(1.1, 3.6);
const vec2 LOG_M = vec2(3.0, 6.5);
const vec2 YOUNG_SPRUCE_C = vec2(16.0, 8.0);

const vec2 STONE_FRAY = vec2(-1.0, 0.6);  // stones lie in drifts
const vec2 SHINGLE_BANK_M = vec2(5.0, 2.0);  // and thickly on the banks of rivers,
const vec2 SHINGLE_CELLS_M = vec2(2.0, 0.0);  // the small ones most
const vec2 STONE_SLOPES = vec2(1.15, 0.85);
const float STONES_ON_ROCK = 0.25;
const vec2 STONE_SIZE = vec2(0.06, 0.3);  // of the cell's width
const float STONE_BRIGHTNESS = 0.95;
const vec2 BRIGHTNESS = vec2(0.8, 1.25);

struct Kind {
    float chance;
    float size;  // metres
    vec3 albedo;
    float trait;  // of a tuft, as in traits.glsl; of undergrowth, its model
};

Kind tuftAt(Conditions at, Cover cover, Cell cell) {
    float width = cell.width;
    float size = cell.dice.y;
    float tint = cell.more.z;
    if (width < WIDEST_LITTER_M && cell.more.w < cover.forest * litterShare(at)) {
        vec3 brown = litterAlbedo() * within(LITTER_BRIGHTNESS, tint);
        return Kind(forestGrass * soilOf(cover), sqrt(width), brown, FALLEN_LEAVES);
    }
    float tussock = across(TUSSOCK_CELLS_M, width);
    float sward = soilOf(cover) * grassOf(cover)
        * mix(1.0, TUSSOCKS_OFF_HEATH, tussock * (1.0 - cover.heath));
    float chance = forestGrass * max(sward, TUSSOCKS_WITHOUT_SOIL * tussock * tussocksOf(cover));
    float height = TUFT_HEIGHT_M * pow(width, TUFT_GROWTH) * within(TUFT_SIZE, size)
        * mix(1.0, TUNDRA_TUFT_SIZE, cover.tundra)
        * clamp(1.0 + LUSH_PATCHES * at.terrain.fray, 0.5, 1.5);

    float dead = DEAD_BLADES * square(tint) * ramp(0.0, TUSSOCK_CELLS_M.y, width);
    vec3 albedo = mix(swardAlbedo(at, cover), strawColour, max(cover.desert, dead));
    float bloom = across(BLOOM_NOISE, at.terrain.fray - at.terrain.patches) * (1.0 - at.dry)
        * (1.0 - cover.forest);
    bool flowers = cell.more.w < within(FLOWERS, bloom) && tussock == 0.0 && cover.desert < 0.5;
    float flower = flowers ? fract(0.5 * at.terrain.mottle + 0.3 * cell.more.x) : NO_FLOWER;
    return Kind(chance, height, albedo * within(BRIGHTNESS, tint), flower);
}

Kind stoneAt(Conditions at, Cover cover, Cell cell) {
    float size = cell.dice.y;
    float shingle = across(SHINGLE_BANK_M, at.terrain.toWater)
        * across(SHINGLE_CELLS_M, cell.width);
    float chance = 2.0 * forestBoulders * min(stonesOf(cover), 1.0) * (1.0 - blanketOf(cover))
        * across(STONE_FRAY, at.terrain.fray + shingle)
        * across(STONE_SLOPES, at.steepness)
        * mix(1.0, STONES_ON_ROCK, cover.rock);
    vec3 albedo = STONE_BRIGHTNESS * stoneAlbedo(at, cover) * within(BRIGHTNESS, cell.more.z);
    float large = size * size * mix(size, 1.0, cover.scree);
    return Kind(chance, cell.width * within(STONE_SIZE, large), albedo, 0.0);
}

vec3 undergrowthAlbedo(Conditions at, Cell cell) {
    vec3 green = mix(forestColour, grassColour, within(UNDERGROWTH_PALING, cell.more.z));
    green = mix(green, 0.5 * strawColour, 0.5 * at.dry);
    return mix(green, 0.6 * COPPER_LEAVES * strawColour, seasonTurning * cell.more.y);
}

Kind herbAt(Conditions at, Cover cover, Cell cell) {
    float ferns = cover.forest * within(FERN_SHARE, across(FERN_NOISE, -at.terrain.fray));
    float herbs = within(MEADOW_HERBS, cover.heath) * (1.0 - cover.tundra);
    bool fern = cell.more.w > HERBS_AMONG_FERNS && ferns > herbs;
    float size = sqrt(cell.width) * within(FERN_SIZE_M, cell.dice.y) * (fern ? 1.0 : HERB_SIZE);
    float model = float(modelOf(fern ? FERN : HERB, fract(7.0 * cell.more.w)));
    return Kind(
        forestGrass * soilOf(cover) * max(ferns, herbs), size, undergrowthAlbedo(at, cell), model);
}

Kind woodyAt(Conditions at, Cover cover, Cell cell) {
    bool dead = cell.more.w < DEAD_SHARE && at.steepness < STEEPEST_LOG;
    float form = fract(7.0 * cell.more.w);
    bool spruce = !dead && cell.more.z < across(YOUNG_SPRUCE_C, at.warmth);
    int model = dead ? modelOf(DEAD_WOOD, form) : modelOf(SAPLING, spruce ? 0.0 : 0.4 + 0.6 * form);
    vec3 albedo = mix(undergrowthAlbedo(at, cell), forestColour, spruce ? 0.7 : 0.0);
    return Kind(WOODY_SHARE * forestTrees * cover.forest * soilOf(cover),
        within(dead ? LOG_M : SAPLING_M, cell.dice.y), albedo, float(model));
}

Kind kindAt(Conditions at, Cover cover, Cell cell) {
    if (cell.group == GRASS) {
        return tuftAt(at, cover, cell);
    }
    if (cell.group == STONES) {
        return stoneAt(at, cover, cell);
    }
    if (cell.group == HERBS) {
        return herbAt(at, cover, cell);
    }
    return woodyAt(at, cover, cell);
}

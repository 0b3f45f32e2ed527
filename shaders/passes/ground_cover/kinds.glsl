// What stands in one cell at the camera's feet: a tuft of grass, a stone, or a toe of lava.
// Most of each chance comes from materials/table.toml. A pair of numbers is a range.
#include "materials/materials.glsl"

uniform float forestGrass;
uniform float forestBoulders;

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
const float NO_FLOWER = -1.0;

const vec2 STONE_FRAY = vec2(-1.0, 0.6);  // stones lie in drifts
const vec2 STONE_SLOPES = vec2(0.9, 0.7);
const float STONES_ON_ROCK = 0.15;
const vec2 STONE_SIZE = vec2(0.05, 0.27);  // of the cell's width
const float STONE_BRIGHTNESS = 0.95;
const vec2 BRIGHTNESS = vec2(0.8, 1.25);

// A flow pushes a bank of rounded toes before it and to each side, which gives it thickness.
const vec2 FRONT_INSIDE_M = vec2(3.0, 2.0);  // the bank's middle, and how far noise moves it
const vec2 FRONT_WIDTH = vec2(1.0, 3.0);  // metres, and cells more
const vec2 TOE_SIZE = vec2(0.45, 0.9);
const vec2 TOE_HEAT = vec2(0.2, 1.2);
const vec3 TOE_ALBEDO = vec3(0.016, 0.018, 0.022);

struct Kind {
    float chance;
    float size;  // metres
    vec3 albedo;
    float trait;  // of a tuft, which petals it has, or NO_FLOWER; of a stone or a toe, its heat
};

// `size`, `tint`, `luck` and `petals` are random numbers from 0 to 1.
Kind tuftAt(Conditions at, Cover cover, float width, float size, float tint, float luck,
    float petals) {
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
    bool flowers = luck < within(FLOWERS, bloom) && tussock == 0.0 && cover.desert < 0.5;
    float flower = flowers ? fract(0.5 * at.terrain.mottle + 0.3 * petals) : NO_FLOWER;
    return Kind(chance, height, albedo * within(BRIGHTNESS, tint), flower);
}

Kind stoneAt(Conditions at, Cover cover, float width, float size, float tint) {
    float chance = 2.0 * forestBoulders * min(stonesOf(cover), 1.0) * (1.0 - blanketOf(cover))
        * across(STONE_FRAY, at.terrain.fray) * across(STONE_SLOPES, at.steepness)
        * mix(1.0, STONES_ON_ROCK, cover.rock);
    vec3 albedo = STONE_BRIGHTNESS * stoneAlbedo(at, cover) * within(BRIGHTNESS, tint);
    return Kind(chance, width * within(STONE_SIZE, size * size * size), albedo, 0.0);
}

bool onLavaFront(Terrain terrain, float width) {
    float fromFront = terrain.toLava + FRONT_INSIDE_M.x + FRONT_INSIDE_M.y * terrain.fray;
    return abs(fromFront) < FRONT_WIDTH.x + FRONT_WIDTH.y * width;
}

Kind toeOfLava(float width, float size, float luck) {
    return Kind(1.0, width * within(TOE_SIZE, size), TOE_ALBEDO, within(TOE_HEAT, luck * luck));
}

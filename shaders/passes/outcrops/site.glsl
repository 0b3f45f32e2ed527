// Whether rock stands out of the ground in a cell, and in what style. The outcrops that are drawn
// and the table that is exported both ask here. A pair of numbers is a range.
#include "materials/materials.glsl"
#include "passes/common/cells.glsl"

uniform float forestOutcrops;

const int JOINTED = 0;
const int BEDDED = 1;
const int COLUMNAR = 2;

const float SITE_CELLS = 1.2;  // the ground is judged from octaves down to this many cells
const vec2 OUTCROP_SLOPES = vec2(0.6, 0.92);  // as rockSlope gives them
const vec2 WIDE_CELLS_M = vec2(11.0, 66.0);
const float WIDE_SLOPE = 0.22;  // the widest need this much more
const vec2 LEAST_SLOPES = vec2(0.14, 0.5);  // however bare the place is: in narrow cells, and wide
const vec2 CLUSTER_NOISE = vec2(-0.7, 0.4);
const vec2 CLUSTERING = vec2(0.55, 1.5);
const vec2 SIZE = vec2(0.65, 1.35);  // in cells
const float GROWING_CHANCE = 0.12;  // one that only just wins its place is small, so none pops up
const float HARD_BED_CELLS = 2.3;  // from one band of ledges up to the next
const float STRATIFIED = 0.4;  // of drainage.strata, above which a world's rock is bedded
const vec2 COLUMNS_M = vec2(110.0, 50.0);  // from lava
const vec2 COLUMN_SLOPES = vec2(0.1, 0.4);
const float COLUMN_CHANCE = 1.1;
const vec2 COLONNADE_NOISE = vec2(0.15, 0.4);  // they stand in ranks, and not one by one
const float WIDEST_COLUMNS_M = 12.0;  // of a cell
const float SHORE_RUN = 5.0;  // a metre above the sea counts as so many metres from it
const vec2 ASHORE = vec2(3.0, 0.9);  // metres, and cells more, from water and from lava

struct Outcrop {
    float size;  // metres; 0 if there is none
    int style;
    Terrain terrain;
    vec3 albedo;
};

Outcrop outcropIn(Cell cell) {
    float shortest = SITE_CELLS * cell.width;
    Terrain terrain = terrainAt(cell.position, octavesDownTo(shortest));
    float altitude = terrain.shape.x - waterLevel;
    Conditions at = conditionsOf(terrain, altitude, localClimate(cell.position), shortest);
    Cover cover = coverOf(at);

    bool columnar = terrain.toLava < COLUMNS_M.x && cell.width < WIDEST_COLUMNS_M;
#if STREAMED
    bool bedded = cover.desert > 0.5 || drainageStrata > STRATIFIED;
#else
    bool bedded = cover.desert > 0.5;
#endif
    float band = 1.5 * sin(2.0 * PI * terrain.shape.x / (HARD_BED_CELLS * cell.width));
    float cluster = across(CLUSTER_NOISE, bedded ? band : terrain.patches + 0.5 * terrain.crest);
    float wide = across(WIDE_CELLS_M, cell.width);
    float least = within(LEAST_SLOPES, sqrt(wide));
    float chance = across(OUTCROP_SLOPES, rockSlope(at) - WIDE_SLOPE * wide)
        * ramp(least, 1.5 * least, at.steepness);
    chance = max(chance, COLUMN_CHANCE * float(columnar) * across(COLUMNS_M, terrain.toLava)
        * across(COLUMN_SLOPES, at.steepness) * across(COLONNADE_NOISE, terrain.patches));
    chance *= forestOutcrops * within(CLUSTERING, cluster);

    float margin = ASHORE.x + ASHORE.y * cell.width;
    float dry = min(min(terrain.toWater, terrain.toLava), SHORE_RUN * altitude);
    float size = cell.width * within(SIZE, cell.dice.y) * ramp(margin, 1.3 * margin, dry)
        * ramp(0.0, GROWING_CHANCE, chance - cell.dice.x);
    return Outcrop(
        size, columnar ? COLUMNAR : bedded ? BEDDED : JOINTED, terrain, stoneAlbedo(at, cover));
}

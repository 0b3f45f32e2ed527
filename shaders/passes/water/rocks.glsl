// The stones that stand in a river. The ground cover draws them and the water parts round them,
// and both ask here.
#include "common/maths.glsl"
#include "passes/common/cells.glsl"

uniform float forestBoulders;

const float RIVER_ROCK_CELL_M = 2.9;  // the widest layer of stones in world/forest/cover.py
const vec2 RIVER_ROCK_M = vec2(0.22, 0.85);  // radii
const vec2 RIVER_ROCK_CHANCE = vec2(0.22, 0.6);  // in a gentle river, and in rapids
const vec2 ROCKY_SLOPES = vec2(0.005, 0.12);
const vec2 SHALLOWS_M = vec2(11.0, 1.0);  // from the bank
const float GROWING_ROCKS = 0.1;  // one that only just wins its place is small, so none pops up

// Its radius, or 0 if the cell has none.
float riverRockIn(Cell cell, float toWater, float steepness) {
    float rapid = ramp(ROCKY_SLOPES.x, ROCKY_SLOPES.y, steepness);
    float chance = forestBoulders * mix(RIVER_ROCK_CHANCE.x, RIVER_ROCK_CHANCE.y, rapid)
        * ramp(SHALLOWS_M.x, SHALLOWS_M.y, -toWater);
    return mix(RIVER_ROCK_M.x, RIVER_ROCK_M.y, cell.dice.y * cell.dice.y)
        * ramp(0.0, GROWING_ROCKS, chance - cell.dice.x);
}

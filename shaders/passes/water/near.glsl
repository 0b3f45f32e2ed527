// Fills the water library's WaterStream from the terrain and the rocks in the river.
#include "materials/conditions.glsl"
#include "passes/terrain/lod.glsl"
#include "passes/water/gorge.glsl"
#include "passes/water/rocks.glsl"
#include "water/stream.glsl"

const float SHINGLE_M = 0.9;  // the water's edge lies this far inside its bed, on average
const float WIDEST_SHINGLE = 0.2;  // of a narrow river's half-width
const float SHINGLE_WANDER = 1.6;
const float SHINGLE_SLOPE = 0.22;
const vec2 SHELVING_M = vec2(-3.0, 4.0);  // the bed comes to its full depth between these
const vec2 WET_BANK_M = vec2(1.1, -0.1);  // from the water: the ground is damp, and then soaked
const vec2 SHINGLE_WETNESS = vec2(0.55, 0.7);  // between these, the bed's stones take over from it
const vec2 BANK_FRAY_M = vec2(0.6, 0.4);  // by a coarse noise, and by a fine one
const int FINE_FRAY = 7;
const float GORGE_EDGE_M = 0.3;
const float MESH_SLACK = 0.4;  // in its cells: how far the mesh may lie off a pool
const float DAMP_SHADE = 0.45;
const float LOCAL_STONES = 0.55;  // a river brings the rest from elsewhere

const float WAKE_M = 3.4;
const float WAKE_SPREAD = 0.25;  // in the rock's radii, for each metre
const float WAKE_FOAM = 0.75;
const float COLLAR_RADII = 1.55;  // foam piles up this far round a rock
const float FOAMING_RADIUS_M = 0.3;  // smaller rocks make less
const vec2 PARTING_M = vec2(1.7, 1.0);  // from a rock
const vec2 WAKE_REACH = vec2(0.7, 0.45);  // shares of the distance to which rocks are drawn

struct Bank {
    float coverage;  // by water, or by its shingle
    float damp;  // how much darker the rest of the pixel is
};

float shingleWidth(Terrain terrain) {
    return min(SHINGLE_M, WIDEST_SHINGLE * terrain.halfWidth);
}

// Shingle lies flat, and would be drawn out over a fall or the wall beside it. So a steep river has
// none, and the ground's own rock shows at its edge.
Bank bankAt(vec2 position, Terrain terrain, float water) {
    float fray = dot(BANK_FRAY_M, vec2(wanderAt(position, 1).x, wanderAt(position, FINE_FRAY).x));
    float wetness = saturate(terrain.halfWidth) * across(WET_BANK_M, terrain.toWater + fray);
    float shingle = max(water, across(SHINGLE_WETNESS, wetness));
    float edge = shingleWidth(terrain) * (1.0 + fray);
    float gorge = water * ramp(0.0, -GORGE_EDGE_M, terrain.toWater + edge);
    float steep = ramp(WATER_STEP_SLOPES.x, WATER_STEP_SLOPES.y, terrain.rapids);
    return Bank(mix(shingle, gorge, steep), DAMP_SHADE * wetness);
}

// Round a cylinder, a stream of unit speed is turned by (2 (d.r) r - d) a^2 / r^2, for unit r.
void partRoundRocks(inout WaterStream stream, Terrain terrain) {
    vec2 onward = -terrain.level.yz / (terrain.rapids + 1e-9);
    vec2 upstream = stream.position - 0.3 * WAKE_M * onward;
    ivec2 middle = ivec2(floor(upstream / RIVER_ROCK_CELL_M + cellEyes[0]));
    float reach = cellLayers[0].y * cellLayers[0].z;
    float shown = across(WAKE_REACH * reach, length(stream.position));
    for (int i = 0; i < 9 && shown > 0.0; i++) {
        Cell cell = cellAt(middle + ivec2(i % 3, i / 3) - 1, 0, seed);
        vec2 apart = stream.position - cell.position;
        float toWater = terrain.toWater - dot(apart, terrain.ashore);
        float radius = shown * riverRockIn(cell, toWater, terrain.rapids) + 1e-4;
        float metres = max(length(apart), radius);
        float behind = dot(apart, onward);
        float aside = abs(dot(apart, vec2(-onward.y, onward.x)));
        float trail = ramp(-radius, radius, behind) * ramp(WAKE_M, 0.0, behind)
            * ramp(radius * (1.1 + WAKE_SPREAD * behind), 0.4 * radius, aside);
        float collar = ramp(COLLAR_RADII * radius, radius, metres);
        float foam = WAKE_FOAM * max(trail, collar) * ramp(0.0, FOAMING_RADIUS_M, radius);
        stream.wake = max(stream.wake, foam);
        stream.parting += square(radius / metres) * across(PARTING_M, metres)
            * (onward - 2.0 * behind * apart / square(metres));
    }
}

// `local` is from localClimate.
WaterStream streamAt(vec3 drawn, Terrain terrain, vec2 local, float footprint) {
    vec2 position = drawn.xz;
    float wander = wanderAt(position, 1).x;
    WaterStream stream;
    stream.position = position;
    stream.footprint = footprint;
    stream.offshore = -terrain.toWater;
    float inside = stream.offshore - shingleWidth(terrain) * (1.0 + SHINGLE_WANDER * wander)
        * ramp(WATER_STEP_SLOPES.y, 0.0, terrain.rapids);
    stream.depth = inside > 0.0 ? waterDepth(-inside) * across(SHELVING_M, inside)
        : SHINGLE_SLOPE * inside;
    Conditions at = conditionsOf(terrain, terrain.level.x - waterLevel, local, footprint);
    stream.stone = mix(rockColour, sandstoneColour, LOCAL_STONES * at.arid);
    stream.level = terrain.level;
    vec2 left = vec2(terrain.level.z, -terrain.level.y);
    stream.across = (terrain.toWater + terrain.halfWidth) * sign(dot(terrain.ashore, left));
    float cell = cdlodCellSize(sceneCdlod(), position);
    stream.step = waterStepAtHeight(
        stepAt(terrain.level, wander, cell), terrain.level, drawn.y, MESH_SLACK * cell);
    stream.wake = 0.0;
    stream.parting = vec2(0.0);
    partRoundRocks(stream, terrain);
    return stream;
}

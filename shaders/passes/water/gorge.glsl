// The stair of falls and pools that a steep river cuts into the drawn ground. It is too small to
// be part of the terrain's height, and shows only where the mesh is fine enough to hold it.
#include "passes/terrain/detail.glsl"
#include "terrain/dual.glsl"
#include "terrain/terrain.glsl"
#include "water/falls.glsl"

const int LIP_FREQUENCY = 90;  // bends in a lip or a wall, to each of the rock's largest blocks
const vec2 WALL_M = vec2(0.3, 2.6);  // from the water: the gorge's wall begins, and ends
const float WALL_WANDER_M = 0.9;
const vec2 STEP_CELLS_M = vec2(5.0, 2.0);  // the stair appears as the mesh's cells shrink

// A dual noise, `finer` times as fine as those bends.
vec3 wanderAt(vec2 position, int finer) {
    float frequency = float(finer * LIP_FREQUENCY);
    vec2 point = frequency * onDetailLattice(sceneRock(), position);
    vec3 n = perlin2GradAt(finer * LIP_FREQUENCY * cragCell.xz, point, seed + 31u);
    return vec3(n.x, n.yz * (frequency / cragSize));
}

// `cell` is the metres across the mesh's cells there.
WaterStep stepAt(vec3 level, float wander, float cell) {
    WaterStep step = waterStep(level, wander);
    float shown = ease(STEP_CELLS_M.x, STEP_CELLS_M.y, cell);
    step.cut *= shown;
    step.drop *= shown;
    return step;
}

// A dual: metres by which the drawn water, or its bank, lies below the terrain.
vec3 gorgeDepth(Terrain terrain, vec2 position, float cell) {
    vec3 depth = vec3(0.0);
    if (terrain.toWater < WALL_M.y + WALL_WANDER_M && terrain.rapids > WATER_STEP_SLOPES.x) {
        vec3 wander = wanderAt(position, 1);
        vec3 ashore = vec3(terrain.toWater, terrain.ashore)
            + WALL_WANDER_M * ramp(0.0, WALL_M.y, terrain.toWater) * wander;
        vec3 cut = stepAt(terrain.level, wander.x, cell).cut;
        depth = dualProduct(cut, dualRamp(WALL_M.y, WALL_M.x, ashore));
    }
    return depth;
}

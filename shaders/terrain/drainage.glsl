// The drainage base: land that rivers have cut, streamed in as tiles. What needs no routing is
// added here, and so follows a key at once: strata, river banks and the length of lava flows.
// The twin is world/drainage/base.py.
#include "terrain/clipmap.glsl"
#include "terrain/dual.glsl"
#include "terrain/terrain.glsl"

const float BANK_M = 55.0;  // from the shore, over which a bank blends into the land
const float BANK_SLOPE = 0.1;
const float DEEPEST_M = 30.0;
const vec3 BEDS = vec3(1.0 / 3.0, 0.115, 0.043);  // how thick, as shares of mountainHeight
const float LONGEST_FLOW_RADII = 1.45;  // of a volcano, when the craters are full

// Squeezes most of the rise through each bed of rock into a cliff.
vec3 stepped(vec3 height, float share, float amount) {
    float thickness = share * max(mountainHeight, 20.0);
    vec3 below = dual(floor(height.x / thickness));
    return mix(height, thickness * (below + dualRamp(0.35, 0.8, height / thickness - below)),
        amount);
}

// It keeps heights in order, so rivers still run downhill, with a fall at each hard bed.
vec3 stratified(vec3 height) {
    height = stepped(height, BEDS.x, 0.8 * terrainTerraces);
    height = stepped(height, BEDS.y, 0.8 * drainageStrata);
    return stepped(height, BEDS.z, 0.65 * drainageStrata);
}

// It shelves steeply at first, so that a stream is deep enough to have a colour.
float waterDepth(float toWater) {
    float inside = max(-toWater, 0.0);
    return 1.6 * inside / (inside + 3.0) + DEEPEST_M * inside / (inside + 500.0);
}

// Radii from its volcano at which a flow begins to narrow to its end.
float lavaFlowLength() {
    return mix(0.12, LONGEST_FLOW_RADII, lavaAmount * lavaAmount);
}

float metresToLava(BaseSample base) {
    float pastEnd = max(base.rock.y - lavaFlowLength(), 0.0);
    float drained = max(1.0 - 10.0 * lavaAmount, 0.0) * 900.0;
    return min(base.rock.x + 2500.0 * pastEnd + drained, FAR_M);
}

Terrain drainageAt(vec2 position) {
    BaseSample base = clipmapAt(position);
    Terrain terrain = bareTerrain();
    terrain.toWater = base.toMiddle - base.water.w;
    terrain.depth = waterDepth(terrain.toWater);
    vec3 ashore = vec3(terrain.toWater, -base.water.xy / (base.toMiddle + 0.01));
    vec3 level = stratified(vec3(base.water.z, base.current));
    terrain.halfWidth = base.water.w;
    terrain.rapids = length(level.yz);
    terrain.level = level;
    terrain.ashore = ashore.yz;
    vec3 bank = dual(level.x - terrain.depth);
    bank += terrain.toWater > 0.0 ? BANK_SLOPE * ashore : vec3(0.0);
    terrain.shape = dualMix(bank, stratified(base.ground.xyz), dualRamp(0.0, BANK_M, ashore));

    terrain.fall = base.ground.yz;
    terrain.relief = dual(mountainHeight * base.rock.w);
    terrain.calm = min(max(terrain.toWater, 0.0), base.ground.w);
    terrain.toLava = metresToLava(base);
    terrain.fromVolcano = base.rock.y;
    terrain.crest = base.rock.z;
    terrain.mask = erosionMaskOn(base.rock.z);
    return terrain;
}

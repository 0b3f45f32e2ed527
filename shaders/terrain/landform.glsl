// The noise base, which gives the land its large shape: sea, plain, range, river valley and
// volcano. Slow fields decide which goes where, and the first two octaves of the fractal sculpt it.
// The twin is world/terrain/landform.py.
#include "terrain/dual.glsl"
#include "terrain/island.glsl"
#include "terrain/octave.glsl"
#include "terrain/terrain.glsl"
#include "terrain/volcano.glsl"

const float SHELF_M = 240.0;  // how far the continent field lifts plains and sinks the sea bed
const float RIVER_M_PER_UNIT = 14000.0;  // roughly turns the river field into a distance
const float RIDGE_WIDTH = 0.75;
const float SHARP_RIDGE = 0.012;
const float BLUNT_RIDGE = 0.09;
const float VALLEY_M = 1500.0;  // this far from a river, mountains have half their height
const float TERRACES = 3.0;  // in the height of a mountain
const float SPRING_M = 2000.0;
const float RIVER_BED_M = -7.0;

// A gradient taken at a warped position, seen from the unwarped one.
vec3 unwarp(vec3 n, vec3 warpX, vec3 warpZ) {
    return vec3(n.x, n.yz + n.y * warpX.yz + n.z * warpZ.yz);
}

// Rivers lie where this field is zero. A contour never just ends, so neither does a river, unless
// it meets a volcano: there it narrows to a spring. An island has none, as one would cut it in two.
vec3 metresToRiver(vec2 position, Volcano volcano, vec3 wiggle) {
    vec3 n = field(RIVER, position);
    n += 0.055 * dualProduct(wiggle, dualRamp(0.04, 0.0, dualProduct(n, n)));
    vec3 across = RIVER_M_PER_UNIT * n;
    vec3 dry = SPRING_M * dualRamp(1.1, 0.3, volcano.fromCentre)
        + dual(RIVER_M_PER_UNIT * onIslandWorld());
    float metres = length(vec3(across.x, dry.x, 1.0));
    return vec3(metres, (across.x * across.yz + dry.x * dry.yz) / metres);
}

// 1 along the noise's zero line, falling away on both sides in the hollow curve of a mountain.
vec3 ridgeAlong(vec3 n, float rounding) {
    return dualInverse(dual(1.0) + dualAbs(n, rounding) / RIDGE_WIDTH);
}

// Squaring leaves broad low ground and a few great peaks, which stand where two ridges cross.
vec3 peaks(vec3 spine, vec3 spur, vec3 swell, float rounding) {
    vec3 ridges = dualProduct(
        ridgeAlong(spine, rounding), dual(0.5) + 0.5 * ridgeAlong(spur, rounding));
    vec3 bulk = dualProduct(ridges, dual(0.95) + 0.5 * swell);
    return dualProduct(bulk, bulk);
}

// Squeezes the rise between one level and the next into a cliff.
vec3 terraced(vec3 height) {
    vec3 steps = TERRACES * height;
    float level = floor(steps.x);
    vec3 stepped = dual(level) + dualRamp(0.56, 0.68, steps - dual(level));
    return mix(height, stepped / TERRACES, terrainTerraces);
}

// Keeps a dual within [-1, 1].
vec3 limited(vec3 n) {
    float limit = inversesqrt(1.0 + n.x * n.x);
    return n * (limit * vec3(1.0, limit * limit, limit * limit));
}

vec3 lowland(vec3 shelf, vec3 hills, vec3 swell) {
    return shelf + 0.075 * mountainHeight * dualProduct(hills, dual(0.3) + swell);
}

vec3 wiggleAt(vec2 position) {
    return field(MEANDER, position) + 0.22 * field(RIPPLE, position);
}

Terrain landformAt(vec2 position) {
    Terrain terrain = bareTerrain();
    vec3 warpX = 0.5 * terrainWarp * terrainWavelength * field(WARP_X, position);
    vec3 warpZ = 0.5 * terrainWarp * terrainWavelength * field(WARP_Z, position);
    vec2 warped = position + vec2(warpX.x, warpZ.x);

    Octave first = octaveAt(0, warped, terrain.carry);
    Octave second = octaveAt(1, warped, terrain.carry);
    vec3 sum = first.term + second.term;
    vec3 swell = limited(unwarp(sum, warpX, warpZ));
    vec3 steeringSwell = limited(
        unwarp(vec3(sum.x, first.steering + second.steering), warpX, warpZ));

    vec3 coast = unwarp(field(COAST, warped), warpX, warpZ);
    vec3 wiggle = wiggleAt(position);
    vec3 fromCentre = fromIsland(position);
    vec3 continent = dual(1.8 * (terrainLand - 0.45)) + islandContinent(
        field(CONTINENT, position) + 0.4 * coast, fromCentre, coast + 0.12 * wiggle);
    vec3 highlands = mix(field(RANGE, position), dual(ISLAND_RANGES), onIslandWorld());
    vec3 ranges = dualProduct(dualRamp(-0.6, 0.7, highlands + dual(2.2 * (terrainMountains - 0.5))),
        dualRamp(-0.25, 0.5, continent));
    vec3 spine = unwarp(field(SPINE, warped), warpX, warpZ);
    vec3 spur = unwarp(field(SPUR, warped), warpX, warpZ);

    Volcano volcano = volcanoNear(position);
    Channel channel = channelNear(volcano, wiggle);
#if RIVERS
    vec3 toRiver = metresToRiver(position, volcano, wiggle);
#else
    vec3 toRiver = dual(RIVER_M_PER_UNIT);
#endif
    vec3 inland = toRiver / VALLEY_M;
    vec3 upland = dual(1.0) - dualInverse(dual(1.0) + dualProduct(inland, inland));

    ranges = dualProduct(ranges, upland);
    vec3 mountain = dualProduct(ranges,
        peaks(spine + 0.07 * wiggle, spur - 0.14 * wiggle, swell, SHARP_RIDGE));
    vec3 hills = dualProduct(upland, dualRamp(-0.5, 0.3, continent));
    vec3 shelf = SHELF_M * continent;
    shelf -= 0.88 * dualProduct(dualProduct(shelf, dualRamp(0.0, 0.15, continent)),
        dual(1.0) - upland);
    vec3 frayed = mountain + 0.02 * terrainTerraces * dualProduct(ranges, wiggle);
    vec3 land = lowland(shelf, hills, swell) + mountainHeight * terraced(frayed);
    vec3 blunt = lowland(shelf, hills, steeringSwell)
        + mountainHeight * dualProduct(ranges, peaks(spine, spur, steeringSwell, BLUNT_RIDGE));
    vec3 steeringMountain = dualProduct(ranges,
        peaks(spine + 0.07 * wiggle, spur - 0.14 * wiggle, steeringSwell, SHARP_RIDGE));
    // Its gradient steers gullies too, through each octave's product rule.
    vec3 relief = mountainHeight * (dual(0.008) + 0.035 * hills + 0.3 * steeringMountain);

    vec3 onCone = dualRamp(1.1, 0.3, volcano.fromCentre);
    vec3 cone = volcanoShape(volcano, channel, wiggle);
    terrain.shape = dualProduct(land, dual(1.0) - onCone) + cone;
    terrain.fall = (dualProduct(blunt, dual(1.0) - onCone)
        + volcano.height * volcanoFlank(volcano)).yz;
    terrain.relief = dualMix(relief, dual(0.07 * volcano.height), onCone);

    vec3 drowning = islandDrowning(fromCentre);
    terrain.shape = dualMix(terrain.shape, dual(ISLAND_SEA_BED_M), drowning);
    terrain.relief = dualProduct(terrain.relief, dual(1.0) - drowning);
    terrain.fall *= 1.0 - drowning.x;

    vec3 inRiver = dualProduct(dualRamp(1.1 * riversWidth, 0.15 * riversWidth, toRiver),
        dualRamp(3.0 * RIVER_BED_M, RIVER_BED_M, terrain.shape));
    terrain.shape = dualMix(terrain.shape, dual(RIVER_BED_M), inRiver);

    terrain.calm = min(volcanoCalm(volcano, channel), max(toRiver.x - 0.3 * riversWidth, 0.0));
    terrain.toLava = channel.toLava;
    terrain.fromVolcano = volcano.fromCentre.x;
    return terrain;
}

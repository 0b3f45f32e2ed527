// The ground's material at a point: what covers it, and the detail that goes with that.
#include "materials/materials.glsl"
#include "passes/terrain/detail.glsl"
#include "passes/terrain/face.glsl"
#include "rock/rock.glsl"

const int RUBBLE_FREQUENCY = 85;  // stones and tussocks 1.7 m apart. Larger ones are models
const int CROWN_FREQUENCY = 4;  // stands of trees 37 m apart, and their crowns 12 m

// A pair of numbers is a range, as `across` and `within` take it.
const vec2 STREAKING_SLOPES = vec2(1.5, 0.8);  // rise over run
const vec2 CRAG_RELIEF = vec2(0.45, 1.0);  // under soil, and on bare rock
const vec2 CRAG_SHADE = vec2(0.5, 1.0);

const vec2 CROWNED_FOREST = vec2(0.3, 0.7);  // the share of forest over which its crowns appear
const vec2 OPEN_FOREST = vec2(0.3, 0.1);
const vec2 TUSSOCK_HEIGHT = vec2(0.45, 0.75);  // in grass, and in heath
const float LEAST_SHARE = 0.3;  // of stones or sand, below which they do not shape the surface

const float FACE_STRIPPING = 0.5;  // an outcrop's ledges are as bare as ground this much steeper
const float FACE_FRAY = 0.25;
const float STEEPEST_FACE = 0.25;  // the least rise of its normal, for a slope that stands for it
const float FACE_HOLLOWS = 0.6;  // an outcrop has real shade, and so needs less that is painted
const float BLOCK_TONE = 0.55;

const float TUFT_RELIEF = 0.11;
const float DRIFT_SMOOTHING = 0.75;  // the share of that relief which sand or snow buries
const float BEACH_RIPPLES = 0.4;  // of a desert's
const vec2 SWEPT_SAND_M = vec2(0.4, 2.0);  // waves leave none below this height
const float DRIFT_TONE = 0.3;
const vec3 SNOW_ABSORPTION = vec3(0.42, 0.3, 0.15);
const float SNOW_BLUENESS = 0.15;  // on the level; hollows have more
const float SNOW_UNDER_CROWNS = 0.85;  // the share of it that a distant wood hides
const float SNOW_FRAY = 0.3;
const float SNOW_GLOW = 0.7;  // the share of a hollow's shade that light within the snow fills

struct Material {
    vec3 albedo;
    vec3 normal;
    float hollow;  // as in RockDetail
    Cover cover;
};

// `canopy` is as in Conditions, and `local` is from localClimate.
Material materialOf(
    Terrain terrain, RockFace face, vec3 position, float altitude, vec2 local, float canopy,
    float shortest
) {
    vec3 normal = normalize(mix(normalOfSlope(terrain.shape.yz), face.normal, face.share));
    vec2 faceSlope = -normal.xz / max(normal.y, STEEPEST_FACE);
    terrain.shape = mix(terrain.shape, vec3(position.y, faceSlope), face.share);
    float stripped = face.share * (FACE_STRIPPING + FACE_FRAY * terrain.fray);

    // A cliff would draw the fine 2D noises out into streaks. Crags take their place.
    float level = across(STREAKING_SLOPES, length(terrain.shape.yz));
    terrain.tufts *= level;
    terrain.grain *= level;

    // Grass and snow settle on the crags' ledges.
    float craggy = max(craggyShare(conditionsOf(terrain, altitude, local, shortest)), face.share);
    RockDetail crags = rockCrags(sceneRock(), position, normal, craggy, shortest);
    terrain.shape.yz = ledgeSlope(terrain.shape.yz, rockNormal(normal, crags.push));
    Conditions at = conditionsOf(terrain, altitude, local, shortest);
    at.stony += stripped;
    at.chill = seasonChill;
    Cover cover = coverOf(at);
    cover.snow *= 1.0 - SNOW_UNDER_CROWNS * cover.forest * (1.0 - cover.rock) * canopy;
    float rock = cover.rock * (1.0 - cover.snow);

    float stones = rubbleOf(cover) * (1.0 - cover.rock) * (1.0 - cover.snow);
    float soil = soilOf(cover);
    float crowns = ease(CROWNED_FOREST.x, CROWNED_FOREST.y, cover.forest * soil) * canopy;
    bool wooded = crowns > 0.0;
    // Where crowns begin, the other domes have faded out, so that one loop serves all.
    float open = across(OPEN_FOREST, cover.forest * soil * sign(canopy));
    float tussocks = soil * within(TUSSOCK_HEIGHT, cover.heath) * ramp(LEAST_SHARE, 0.0, stones);
    float heaped = wooded ? crowns : open * max(ramp(LEAST_SHARE, 1.0, stones), tussocks);
    RockDetail domes = rockDomes(sceneRock(), position.xz,
        wooded ? CROWN_FREQUENCY : RUBBLE_FREQUENCY, heaped > 0.0 ? DOME_OCTAVES : 0,
        wooded || stones < LEAST_SHARE ? 0.0 : 1.0, shortest);

    float sand = ramp(LEAST_SHARE, 1.0, sandOf(cover)) * (1.0 - cover.rock) * (1.0 - stones);
    float rippled = sand * mix(1.0, BEACH_RIPPLES * across(SWEPT_SAND_M, altitude), cover.beach);
    RockDetail drifts = rockDrifts(sceneRock(), position.xz, max(rippled, cover.snow), shortest);

    vec3 push = within(CRAG_RELIEF, rock) * crags.push + heaped * domes.push
        + (1.0 + cover.snow) * drifts.push;
    push.xz -= TUFT_RELIEF * (1.0 - DRIFT_SMOOTHING * max(sand, cover.snow))
        * mix(1.0, across(SWEPT_SAND_M, altitude), sand * cover.beach) * terrain.tufts;
    at.tone = rock * crags.tone + heaped * domes.tone + DRIFT_TONE * drifts.tone
        + BLOCK_TONE * rock * face.share * face.tone;
    at.canopy = canopy;
    vec3 albedo = groundAlbedo(at, cover);
    // Light goes deep into snow, and comes out of its hollows blue.
    albedo *= 1.0 - cover.snow * SNOW_ABSORPTION
        * saturate(SNOW_BLUENESS - drifts.tone - SNOW_FRAY * terrain.fray);
    float hollow = max(within(CRAG_SHADE, rock) * crags.hollow, heaped * domes.hollow);
    hollow *= (1.0 - SNOW_GLOW * cover.snow) * mix(1.0, FACE_HOLLOWS, face.share);
    return Material(albedo, rockNormal(normal, push), hollow, cover);
}

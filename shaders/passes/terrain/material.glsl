// The ground's material at a point: what covers it, and the detail that goes with that.
#include "materials/materials.glsl"
#include "passes/terrain/crags.glsl"
#include "passes/terrain/domes.glsl"
#include "passes/terrain/drifts.glsl"

const int CROWN_FREQUENCY = 4;  // stands of trees 37 m apart, and their crowns 12 m
const int STONE_FREQUENCY = 36;  // the largest stones and tussocks are 4 m apart
const vec3 SNOW_ABSORPTION = vec3(0.42, 0.3, 0.15);

struct Material {
    vec3 albedo;
    vec3 normal;
    float hollow;  // as in Detail
    Cover cover;
};

// `canopy` is as in Conditions, and `local` is from localClimate.
Material materialOf(
    Terrain terrain, vec3 position, float altitude, vec2 local, float canopy, float shortest
) {
    // A cliff would draw the fine 2D noises out into streaks. Crags take their place.
    float level = ramp(1.5, 0.8, length(terrain.shape.yz));
    terrain.tufts *= level;
    terrain.grain *= level;

    // Grass and snow settle on the crags' ledges.
    vec3 normal = normalOfSlope(terrain.shape.yz);
    float craggy = craggyShare(conditionsOf(terrain, altitude, local, shortest));
    Detail crags = cragsAt(position, normal, craggy, shortest);
    vec3 rough = pushed(normal, crags.push);
    terrain.shape.yz = mix(terrain.shape.yz, -rough.xz / max(rough.y, 0.2), 0.45);
    Conditions at = conditionsOf(terrain, altitude, local, shortest);
    Cover cover = coverOf(at);
    float rock = cover.rock * (1.0 - cover.snow);

    float stones = rubbleOf(cover) * (1.0 - cover.rock) * (1.0 - cover.snow);
    float soil = soilOf(cover);
    float crowns = ease(0.3, 0.7, cover.forest * soil) * canopy;
    bool wooded = crowns > 0.0;
    // Where crowns begin, the other domes have faded out, so that one loop serves all.
    float open = ramp(0.3, 0.1, cover.forest * soil * sign(canopy));
    float tussocks = soil * (0.45 + 0.3 * cover.heath) * ramp(0.3, 0.0, stones);
    float heaped = wooded ? crowns : open * max(ramp(0.3, 1.0, stones), tussocks);
    Detail domes = domesAt(position.xz, wooded ? CROWN_FREQUENCY : STONE_FREQUENCY,
        heaped > 0.0 ? 4 : 0, wooded || stones < 0.3 ? 0.0 : 1.0, shortest);

    float sand = ramp(0.3, 1.0, sandOf(cover)) * (1.0 - cover.rock)
        * (1.0 - stones);
    Detail drifts = driftsAt(position.xz, max(sand, cover.snow), shortest);

    vec3 push = mix(0.45, 1.0, rock) * crags.push + heaped * domes.push
        + (1.0 + cover.snow) * drifts.push;
    push.xz -= 0.11 * (1.0 - 0.75 * max(sand, cover.snow)) * terrain.tufts;
    at.tone = rock * crags.tone + heaped * domes.tone + 0.3 * drifts.tone;
    at.canopy = canopy;
    vec3 albedo = groundAlbedo(at, cover);
    // Light goes deep into snow, and comes out of its hollows blue.
    albedo *= 1.0 - cover.snow * SNOW_ABSORPTION
        * saturate(0.15 - drifts.tone - 0.3 * terrain.fray);
    float hollow = max(mix(0.5, 1.0, rock) * crags.hollow, heaped * domes.hollow);
    return Material(albedo, pushed(normal, push), hollow * (1.0 - 0.7 * cover.snow), cover);
}

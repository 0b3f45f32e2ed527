// The colour of the ground. Natural surfaces are dark: grass returns a tenth of the light.
#include "passes/common/palette.glsl"
#include "passes/terrain/cover.glsl"

const float STRATUM_M = 85.0;
const float WET_DARKENING = 0.5;

// Beds of lighter and darker rock, from two triangle waves of height that seldom fall in step.
float strata(float height, float shortest) {
    vec2 waves = abs(fract(height / (STRATUM_M * vec2(1.0, 0.27))) - 0.5) * 4.0 - 1.0;
    return dot(waves, clamp(1.0 - shortest / (STRATUM_M * vec2(1.0, 0.27)), 0.0, 1.0) * 0.5);
}

// Grass and heath. The blades that stand on them take the same colour.
vec3 meadowAlbedo(Terrain terrain, Cover cover) {
    float parched = cover.dry + 0.12 * terrain.mottle - 0.16 * terrain.patches
        + 0.06 * terrain.fray;
    vec3 meadow = mix(grassColour, strawColour, saturate(parched));
    meadow = mix(meadow, tundraColour, 0.85 * cover.tundra);
    vec3 heath = mix(1.5 * forestColour, 0.7 * cinderColour + 0.3 * meadow,
        0.2 + 0.6 * cover.tundra);
    return mix(meadow, heath, 0.55 * cover.heath);
}

vec3 stoneAlbedo(Terrain terrain, Cover cover) {
    float rust = saturate(cover.desert + 0.03 + 0.06 * terrain.mottle + 0.05 * terrain.patches);
    vec3 ash = mix(
        ashColour, cinderColour, saturate(0.15 + 0.4 * terrain.crest + 0.2 * terrain.mottle));
    ash = mix(ash, 0.85 * ashColour, ramp(90.0, 20.0, terrain.toLava));
    return mix(mix(rockColour, sandstoneColour, rust), ash, cover.ash);
}

// `tone` is that of the surface's detail. `canopy` is 1 where a forest shows its crowns, and 0
// where it shows the moss and fallen leaves under them.
vec3 groundAlbedo(
    Terrain terrain, Cover cover, float altitude, float tone, float canopy, float shortest
) {
    float grain = terrain.grain;
    float mottle = terrain.mottle;
    vec3 albedo = meadowAlbedo(terrain, cover);
    vec3 litter = mix(0.8 * grassColour, 0.45 * (strawColour + cinderColour),
        ease(0.0, 0.7, terrain.fray + 0.5 * grain));
    vec3 crowns = mix(1.25 * forestColour, 0.8 * albedo, saturate(0.2 + 0.25 * tone));
    albedo = mix(albedo, mix(litter, crowns, canopy), cover.forest);
    albedo = mix(
        albedo, mix(desertColour, sandstoneColour, saturate(0.3 + 0.2 * mottle)), cover.desert);
    albedo = mix(albedo, sandColour, cover.beach);

    vec3 stone = stoneAlbedo(terrain, cover);
    albedo = mix(albedo, mix(1.1 * stone, albedo, 0.12 + 0.3 * cover.desert), cover.scree);
    float beds = strata(terrain.shape.x + 14.0 * mottle, shortest);
    stone *= 1.0 + (0.15 + 0.45 * cover.desert) * beds;
    albedo = mix(albedo, stone, max(cover.rock, cover.ash));

    float speckle = mix(0.15, 0.3, ramp(1.0, 0.1, shortest)) * (1.0 - 0.7 * cover.desert);
    albedo *= clamp(
        1.0 + 0.06 * mottle + speckle * grain + 0.12 * terrain.crest + 0.27 * tone, 0.4, 1.7);
    float ashore = min(altitude + 0.12 * terrain.fray, 0.6 * terrain.toWater + 0.2 * terrain.fray);
    albedo *= mix(WET_DARKENING, 1.0, ease(0.6, 0.8 + 0.1 * shortest, ashore));
    return mix(albedo, snowColour, cover.snow);
}

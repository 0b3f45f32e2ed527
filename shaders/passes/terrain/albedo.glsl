// The colour of the ground. Natural surfaces are dark: grass returns a tenth of the light.
#include "passes/common/palette.glsl"
#include "passes/terrain/cover.glsl"

const float STRATUM_M = 85.0;

// Beds of lighter and darker rock, from two triangle waves of height that seldom fall in step.
float strata(float height, float shortest) {
    vec2 waves = abs(fract(height / (STRATUM_M * vec2(1.0, 0.27))) - 0.5) * 4.0 - 1.0;
    return dot(waves, clamp(1.0 - shortest / (STRATUM_M * vec2(1.0, 0.27)), 0.0, 1.0) * 0.5);
}

vec3 groundAlbedo(Terrain terrain, Cover cover, float altitude, float cragTone, float shortest) {
    float grain = terrain.grain;
    float mottle = terrain.mottle;
    vec3 albedo = mix(grassColour, strawColour, saturate(cover.dry + 0.12 * mottle));
    albedo = mix(albedo, tundraColour, cover.tundra);
    // From afar a forest is its canopy. From among the trees it is moss and fallen leaves.
    vec3 litter = mix(0.7 * grassColour, 0.4 * (strawColour + cinderColour), saturate(0.4 + grain));
    vec3 forest = mix(forestColour * (1.0 + 0.6 * grain), litter, ramp(1.2, 0.3, shortest));
    albedo = mix(albedo, forest, cover.forest);
    albedo = mix(
        albedo, mix(desertColour, sandstoneColour, saturate(0.3 + 0.2 * mottle)), cover.desert);
    albedo = mix(albedo, sandColour * mix(0.55, 1.0, ramp(0.1, 0.9, altitude)), cover.beach);

    float beds = strata(terrain.shape.x + 14.0 * mottle, shortest);
    vec3 rock = mix(rockColour, sandstoneColour, saturate(cover.desert + 0.08 + 0.08 * mottle));
    rock *= max(1.0 + (0.12 + 0.5 * cover.desert) * beds + 0.25 * cragTone, 0.3);
    albedo = mix(albedo, rock, cover.rock);
    vec3 ash = mix(ashColour, cinderColour, saturate(0.15 + 0.4 * terrain.crest + 0.2 * mottle));
    albedo = mix(albedo, ash, cover.ash);

    float speckle = mix(0.2, 0.6, ramp(1.0, 0.1, shortest)) * (1.0 - 0.6 * cover.desert);
    albedo *= clamp(1.0 + 0.06 * mottle + speckle * grain + 0.12 * terrain.crest, 0.4, 1.6);
    return mix(albedo, snowColour, cover.snow);
}

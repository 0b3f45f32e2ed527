// Waves that break on a beach: a steepening face, a white crest, and lace that thins out behind it.
//
// A wave's speed in shallow water goes as the root of the depth. So on an even slope, the time
// that it has left to run goes as that root too, and crests crowd together toward the shore.
// Here `offshore` is that root: 0 at the shore, and 1 at SURF_DEPTH_M.
#include "water/surface.glsl"

const float WATER_BREAKERS = 3.0;  // in that span
const ivec4 WATER_SURF_COUNTS = ivec4(7, 41, 150, 530);  // four noises, to the longest wave
const vec4 WATER_CREST_WANDER = vec4(0.13, 0.035, 0.016, 0.008);  // wavelengths, for each of them
const vec4 WATER_SURF_LACE = vec4(0.0, 0.9, 0.9, 0.6);
const float WATER_SURF_WARP = 0.6;  // each is warped by the one before
const float WATER_SWELL_WANDER = 0.45;
const vec2 WATER_SURGE_M = vec2(0.4, 0.3);  // the lace slides to and fro
const vec2 WATER_SURF_HEIGHT = vec2(0.3, 1.4);  // in a calm, and what a gale adds
const vec2 WATER_SHOALING = vec2(1.0, 0.8);  // waves rise between these values of `offshore`,
const vec2 WATER_BREAKING = vec2(0.9, 0.55);  // break between these,
const float WATER_SPENT = 0.35;  // and have lost their faces by this
const float WATER_SURF_LENGTH_M = 12.0;  // roughly, for fading them with distance
const float WATER_FACE_SHARE = 0.14;  // of a wavelength
const float WATER_FACE_SLOPE = 0.55;
const vec3 WATER_FACE_COLOUR = vec3(0.35, 0.62, 0.58);
const float WATER_FOAM_DECAY = 4.2;  // over one wavelength
const vec3 WATER_SURF_FOAM = vec3(1.25, 0.75, 0.1);  // on a crest, at the water's edge, and between
const vec2 WATER_SURF_BLUR_M = vec2(0.1, 0.8);
const float WATER_BACKWASH_M = 0.11;  // the sea draws down this far between two waves
const float WATER_SWASH_M = 0.035;  // foam lines its edge to this depth
const float WATER_WET_SAND_GLOSS = 0.35;

vec4 waterSurfNoise(Water water, vec2 position, float footprint) {
    vec2 point = water.flowOffset + position / water.size;
    vec4 noise = vec4(0.0);
    for (int i = 0; i < 4; i++) {
        int count = WATER_SURF_COUNTS[i];
        vec2 warped = float(count) * point + WATER_SURF_WARP * noise[max(i - 1, 0)];
        float seen = ramp(0.8, 0.25, footprint * float(count) / water.size);
        noise[i] = seen * perlin2At(count * water.flowCell, warped, 9u);
    }
    return noise;
}

// The sea's surface, in the place of seaSurface. `seaward` is the unit way in which it deepens.
WaterSurface waterBreakers(
    Water water, WaterWaves waves, vec2 position, float depth, vec2 seaward, float footprint,
    float sunlit
) {
    float surge = sin(2.0 * PI * (water.surfPhase + WATER_SWELL_WANDER * waves.swell));
    float offshore = sqrt(saturate(depth / SURF_DEPTH_M));
    vec4 noise = offshore < 1.0
        ? waterSurfNoise(water, position + surge * WATER_SURGE_M, footprint) : vec4(0.0);
    float behind = fract(WATER_BREAKERS * offshore + water.surfPhase
        + WATER_SWELL_WANDER * waves.swell + dot(noise, WATER_CREST_WANDER));
    float height = saturate(dot(WATER_SURF_HEIGHT, vec2(1.0, water.waves)))
        * ramp(WATER_SHOALING.x, WATER_SHOALING.y, offshore);
    float broken = height * ramp(WATER_BREAKING.x, WATER_BREAKING.y, offshore + 0.45 * noise.x);
    float blur = saturate(0.02 + footprint / WATER_SURF_LENGTH_M);
    float face = height * ramp(1.0 - WATER_FACE_SHARE, 1.0, behind)
        * ramp(0.0, WATER_SPENT, offshore) * (1.0 - blur);

    depth -= height * WATER_BACKWASH_M * 0.5 * (1.0 + surge + noise.x);
    float wet = ramp(0.0, 0.01, depth);
    float trail = exp(-WATER_FOAM_DECAY * behind) * ramp(0.0, blur, behind);
    vec3 froth = WATER_SURF_FOAM * vec3(broken * mix(trail, 1.0 / WATER_FOAM_DECAY, blur),
        height * ramp(WATER_SWASH_M, 0.0, depth), broken);
    WaterFoam foam = waterLace(max(froth.x, froth.y) + froth.z, dot(abs(noise), WATER_SURF_LACE),
        ramp(WATER_SURF_BLUR_M.x, WATER_SURF_BLUR_M.y, footprint));

    vec3 colour = waterSeaColour(water, waves, max(depth, 0.0), sunlit)
        * mix(vec3(1.0), WATER_FACE_COLOUR, face);
    float gloss = mix(WATER_WET_SAND_GLOSS, 1.0 - foam.share, ramp(0.0, WATER_SWASH_M, depth));
    return WaterSurface(mix(colour, vec3(FOAM_ALBEDO * foam.tone), wet * foam.share),
        wet * waves.slope + WATER_FACE_SLOPE * face * seaward, waves.roughness, gloss, 0.0);
}

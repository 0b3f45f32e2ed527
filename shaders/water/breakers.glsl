// Waves that break on a beach: a steepening face, a white crest, and lace that thins out behind it.
//
// A wave's speed in shallow water goes as the root of the depth. So on an even slope, the time
// that it has left to run goes as that root too, and crests crowd together toward the shore.
#include "water/surface.glsl"

const float WATER_BREAKERS = 3.0;  // between SURF_DEPTH_M and the shore
const float WATER_FACE_SHARE = 0.14;  // of a wavelength
const float WATER_FACE_SLOPE = 0.55;
const float WATER_FOAM_DECAY = 4.2;  // over one wavelength
const float WATER_BACKWASH_M = 0.11;  // the sea draws down this far between two waves
const float WATER_SWASH_M = 0.035;  // foam lines its edge to this depth
const ivec4 WATER_LACE_COUNTS = ivec4(7, 41, 150, 530);  // to the longest wave
const vec3 WATER_FACE_COLOUR = vec3(0.35, 0.62, 0.58);

// `seaward` is the unit direction in which the water deepens.
WaterSurface waterBreakers(
    Water water, WaterWaves waves, vec2 position, float depth, vec2 seaward, float footprint,
    float sunlit
) {
    float surge = sin(2.0 * PI * water.surfPhase + 3.0 * waves.swell);
    vec2 point = water.flowOffset + (position + 0.5 * surge * vec2(0.8, 0.6)) / water.size;
    vec4 noise = vec4(0.0);
    for (int i = 0; i < 4 && depth < SURF_DEPTH_M; i++) {
        int count = WATER_LACE_COUNTS[i];
        noise[i] = ramp(0.8, 0.25, footprint * float(count) / water.size)
            * perlin2At(count * water.flowCell, float(count) * point + 0.6 * noise[max(i - 1, 0)], 9u);
    }
    float offshore = sqrt(saturate(depth / SURF_DEPTH_M));
    float behind = fract(WATER_BREAKERS * offshore + water.surfPhase + 0.45 * waves.swell
        + dot(noise, vec4(0.13, 0.035, 0.016, 0.008)));
    float height = saturate(0.3 + 1.4 * water.waves) * ramp(1.0, 0.8, offshore);
    float broken = height * ramp(0.9, 0.55, offshore + 0.45 * noise.x);
    float blur = saturate(0.02 + footprint / 12.0);
    float face = height * ramp(1.0 - WATER_FACE_SHARE, 1.0, behind) * ramp(0.0, 0.35, offshore) * (1.0 - blur);

    depth -= height * WATER_BACKWASH_M * (0.5 + 0.5 * surge + 0.5 * noise.x + 0.08 * noise.y);
    float wet = ramp(0.0, 0.01, depth);
    float amount = broken * mix(exp(-WATER_FOAM_DECAY * behind) * ramp(0.0, blur, behind), 0.25, blur);
    amount = max(1.25 * amount, 0.75 * height * ramp(WATER_SWASH_M, 0.0, depth)) + 0.1 * broken;
    float lace = dot(abs(noise), vec4(0.0, 0.9, 0.9, 0.6));
    float foam = wet * mix(ramp(0.0, 0.3, amount - lace), saturate(amount), ramp(0.1, 0.8, footprint));

    vec3 colour = waterSeaColour(water, waves, max(depth, 0.0), sunlit)
        * mix(vec3(1.0), WATER_FACE_COLOUR, face);
    return WaterSurface(mix(colour, vec3(FOAM_ALBEDO * (1.05 - 0.4 * saturate(lace))), foam),
        wet * waves.slope + WATER_FACE_SLOPE * face * seaward, waves.roughness,
        (1.0 - foam) * mix(0.35, 1.0, ramp(0.0, 0.05, depth)), 0.0);
}

// The colour of water lit from above: its bed, seen through a depth that absorbs red first.
#include "water/waves.glsl"

const vec2 SAND_WETNESS = vec2(0.55, 0.9);  // its brightness at the shore, and a metre down
const float CAUSTIC_GAIN = 0.9;
const float CAUSTIC_WIDTH = 0.22;
const vec2 CAUSTIC_ROUGHNESS = vec2(4e-3, 1e-3);  // they are lost once their ripples are
const float RIVER_MURK = 3.0;
const vec3 GRAVEL_ALBEDO = vec3(0.13, 0.125, 0.09);
const vec3 SILT_ALBEDO = vec3(0.012, 0.04, 0.04);  // rivers are greener than the sea

// `sunlit` is 0 in shadow, where the bed has no caustics.
vec3 waterSeaColour(Water water, WaterWaves waves, float depth, float sunlit) {
    // Ripples focus light into a net of lines, which the zero lines of their noise stand in for.
    float caustics = square(ramp(CAUSTIC_WIDTH, 0.0, abs(waves.ripple)))
        * ramp(CAUSTIC_ROUGHNESS.x, CAUSTIC_ROUGHNESS.y, waves.roughness);
    vec3 bed = water.sandColour * mix(SAND_WETNESS.x, SAND_WETNESS.y, saturate(depth));
    bed *= 1.0 + CAUSTIC_GAIN * caustics * sunlit * ramp(0.0, 0.6, depth);
    vec3 clear = exp(-water.absorption * water.murk * depth) * ramp(water.visibility, 0.0, depth);
    return mix(water.deepColour, bed, clear);
}

vec3 waterRiverColour(Water water, float depth) {
    vec3 clear = exp(-water.absorption * RIVER_MURK * depth);
    return mix(0.5 * water.deepColour + SILT_ALBEDO, GRAVEL_ALBEDO, clear);
}

// Water in rain, and under ice. A pair of numbers is a range.
#include "common/random.glsl"
#include "noise/worley2.glsl"
#include "water/surface.glsl"

const ivec2 WATER_POCKS_PER_WAVE = ivec2(130, 190);  // two grids, so that their rings overlap
const float WATER_POCK_TURNS = 5.0;  // rings in each FLOW_PERIOD_S
const float WATER_POCK_SLOPE = 0.6;
const float WATER_POCK_WAVES = 26.0;  // radians for each cell
const vec2 WATER_POCK_BLUR = vec2(0.35, 0.08);  // a pixel's width in cells, as the rings appear
const float WATER_RAIN_ROUGHNESS = 0.012;

const vec3 WATER_ICE_ALBEDO = vec3(0.1, 0.17, 0.22);
const vec3 WATER_FROST_ALBEDO = vec3(0.68, 0.73, 0.8);
const ivec3 WATER_FROST_PER_WAVE = ivec3(1, 5, 37);
const int WATER_WAVES_PER_DRIFT = 8;  // a power of two
const vec2 WATER_FROST_NOISE = vec2(-0.9, 0.9);
const int WATER_FLOES_PER_WAVE = 7;
const float WATER_CRACK_CELLS = 0.015;
const float WATER_ICE_ROUGHNESS = 0.004;

// Each drop starts a ring. From afar they only dull the mirror. `rain` is 1 in a downpour.
WaterSurface waterInRain(
    Water water, WaterSurface surface, vec2 position, float footprint, float rain
) {
    for (int i = 0; i < 2; i++) {
        int count = WATER_POCKS_PER_WAVE[i];
        vec2 point = float(count) * (water.flowOffset + position / water.size);
        vec4 dice = randomOf(hash2(count * water.flowCell + ivec2(floor(point)), 0u));
        float age = fract(WATER_POCK_TURNS * water.flowPhase + dice.z);
        vec2 outward = fract(point) - 0.35 - 0.3 * dice.xy;
        float front = length(outward) - 0.3 * age;
        float blur = footprint * float(count) / water.size;
        float seen = ramp(WATER_POCK_BLUR.x, WATER_POCK_BLUR.y, blur) * step(dice.w, rain - 1e-3);
        surface.slope += outward / (length(outward) + 0.01) * sin(WATER_POCK_WAVES * front)
            * ramp(0.14, 0.0, abs(front)) * (1.0 - age) * seen * WATER_POCK_SLOPE;
    }
    surface.roughness += WATER_RAIN_ROUGHNESS * min(rain, 1.0);
    return surface;
}

// Dark ice with white cracks, and drifts of snow on it. It closes as `cold` goes from 0 to 1.
WaterSurface waterFrozen(
    Water water, WaterSurface surface, vec2 position, float footprint, float cold
) {
    vec2 point = water.flowOffset + position / water.size;
    ivec2 inField = water.flowCell & (WATER_WAVES_PER_DRIFT - 1);
    float drifts = 2.0 * perlin2At((water.flowCell - inField) / WATER_WAVES_PER_DRIFT,
        (vec2(inField) + point) / float(WATER_WAVES_PER_DRIFT), 6u);
    for (int i = 0; i < 3; i++) {
        int count = WATER_FROST_PER_WAVE[i];
        drifts += perlin2At(count * water.flowCell, float(count) * point, 5u) * 0.4
            * ramp(0.5, 0.15, footprint * float(count) / water.size);
    }
    int floes = WATER_FLOES_PER_WAVE;
    vec3 cells = worley2CracksAt(floes * water.flowCell, float(floes) * point + 0.3 * drifts, 0u);
    float blur = footprint * float(floes) / water.size;
    float crack = ramp(WATER_CRACK_CELLS + blur, 0.0, cells.y - cells.x)
        * min(WATER_CRACK_CELLS / blur, 1.0);
    float frost = max(0.6 * crack, ease(WATER_FROST_NOISE.x, WATER_FROST_NOISE.y, drifts));
    float ice = ramp(0.45, 0.55, cold + 0.4 * cold * (1.0 - cold) * drifts);
    return WaterSurface(
        mix(surface.albedo, mix(WATER_ICE_ALBEDO, WATER_FROST_ALBEDO, frost), ice),
        surface.slope * (1.0 - ice), mix(surface.roughness, WATER_ICE_ROUGHNESS, ice),
        mix(surface.gloss, 1.0 - frost, ice), surface.sheen * (1.0 - ice));
}

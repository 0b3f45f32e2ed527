// Temperature and moisture. The twin is world/terrain/biomes.py.
#include "passes/common/environment.glsl"
#include "terrain/fields.glsl"

// How a place differs from the world's mean. It is slow to change, so the horizon maps cache it.
vec2 localClimate(vec2 position) {
    return vec2(8.0 * field(WARMTH, position).x,
        0.35 * field(DAMP, position).x + 0.3 * field(WOODS, position).x);
}

// Degrees Celsius, and moisture from about 0 to 1.
vec2 climateAt(vec2 local, float altitude) {
    return local + vec2(climateTemperature - LAPSE_C_PER_M * max(altitude, 0.0), climateHumidity);
}

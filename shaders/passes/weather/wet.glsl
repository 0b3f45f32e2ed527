// Rain darkens the ground, and gives it a skin of water that mirrors the sky.
#include "passes/weather/cold.glsl"

const float WET_ALBEDO = 0.62;
const vec2 WET_GLOSS = vec2(0.22, 0.9);  // of rough ground, and of a puddle
const vec2 WET_REFLECTANCE = vec2(0.03, 0.5);  // head on, and at a grazing angle

float wetnessAt(float height) {
    return groundWetness * (1.0 - snowing(height));
}

float wetDarkening(float height) {
    return mix(1.0, WET_ALBEDO, wetnessAt(height));
}

// The share of the sky's radiance that it mirrors. `puddle` is from 0 to 1.
float wetSheen(float height, vec3 normal, vec3 direction, float puddle) {
    float grazing = square(square(1.0 - saturate(-dot(direction, normal))));
    return wetnessAt(height) * mix(WET_GLOSS.x, WET_GLOSS.y, puddle)
        * mix(WET_REFLECTANCE.x, WET_REFLECTANCE.y, grazing);
}

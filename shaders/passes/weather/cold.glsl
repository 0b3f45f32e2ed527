// Where what falls is snow.
#include "common/maths.glsl"
#include "passes/common/environment.glsl"

const vec2 SLEET_C = vec2(1.5, -0.5);  // from all rain to all snow

// The mean for this season, at a height above the world's zero.
float celsiusAt(float height) {
    return climateTemperature - seasonChill - LAPSE_C_PER_M * max(height - waterLevel, 0.0);
}

// From 0 to 1.
float snowing(float height) {
    return ramp(SLEET_C.x, SLEET_C.y, celsiusAt(height));
}

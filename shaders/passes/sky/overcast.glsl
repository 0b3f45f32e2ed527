// Under a closed deck of cloud no sun reaches the air, and all light is grey.
#include "passes/clouds/layer.glsl"

const vec2 CLOSING_COVERAGE = vec2(0.6, 0.95);
const float RAIN_CLOSING = 0.2;  // the heaviest rain counts as this much more coverage
const vec3 OVERCAST_TINT = vec3(0.92, 1.0, 1.13);

float overcast() {
    float coverage = cloudsCoverage * (1.0 + RAIN_CLOSING * weatherPrecipitation);
    return ease(CLOSING_COVERAGE.x, CLOSING_COVERAGE.y, coverage);
}

vec3 greyed(vec3 light) {
    return mix(light, luminance(light) * OVERCAST_TINT, overcast());
}

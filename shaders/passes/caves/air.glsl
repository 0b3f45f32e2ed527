// The air of the caves: cold and blue far off, and glowing where it lies over the lava.
#include "passes/caves/field.glsl"
#include "passes/lava/glow.glsl"

const vec3 GLOOM = vec3(0.012, 0.07, 0.115);
const vec3 FUMES = vec3(0.55, 0.08, 0.0);
const float FUMES_M = 13.0;  // they thin by 1/e in this height

// In-scattered light (rgb) and transmittance (a).
vec4 caveAir(vec3 direction, float metres) {
    float scales = metres / cavesScale;
    float transmittance = exp(-scales * (0.07 + 0.4 * scales))
        * ramp(viewReach, 0.7 * viewReach, metres);
    float start = cameraHeight / FUMES_M;
    float end = max(cameraHeight + direction.y * metres, 0.0) / FUMES_M;
    float rise = abs(end - start) + 1e-2;
    float low = exp(-min(start, end)) * (1.0 - exp(-rise)) / rise;
    return vec4(
        (GLOOM + FUMES * low * caveLavaHeat) * (1.0 - transmittance), transmittance);
}

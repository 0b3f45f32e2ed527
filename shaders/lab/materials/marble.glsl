// Marble: veins where a ramp, disturbed by warped fBm, crosses a whole number.
#include "noise/warp2.glsl"

vec3 marble(vec2 p, float time, uint seed) {
    const vec3 CALCITE = vec3(0.86, 0.85, 0.82);
    const vec3 GRAPHITE = vec3(0.04, 0.05, 0.07);

    float swirl = warp2(0.3 * p, seed, 6, 2, 0.07);
    float layer = dot(p, vec2(0.7, 0.45)) + 0.9 * swirl;
    float fromVein = abs(fract(layer) - 0.5);
    float width = 0.03 + 0.025 * simplex2(0.7 * p, seed + 1u);
    float vein = 0.6 * exp(-fromVein / width) + 0.4 * exp(-fromVein / (6.0 * width));

    float hairline = exp(-45.0 * abs(fbm2(0.55 * p, seed + 2u, 5)));
    return mix(CALCITE, GRAPHITE, max(vein, 0.3 * hairline)) * (1.0 + 0.08 * swirl);
}

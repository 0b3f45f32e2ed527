// Marble: veins where a ramp, disturbed by warped fBm, crosses a whole number (Perlin 1985).
#include "noise/warp2.glsl"

vec3 marble(vec2 p, float time, uint seed) {
    const vec3 CALCITE = vec3(0.88, 0.87, 0.84);
    const vec3 CLAY = vec3(0.3, 0.33, 0.38);
    const vec3 GRAPHITE = vec3(0.035, 0.04, 0.055);
    const vec3 OCHRE = vec3(0.5, 0.29, 0.09);

    // Stretched along the bedding, as pressure drew the rock out.
    vec2 bed = vec2(dot(p, vec2(0.8, 0.6)), 0.45 * dot(p, vec2(-0.6, 0.8)));
    float swirl = warp2(0.35 * bed, seed, 7, 2, 0.11);
    float grain = fractal2(2.5 * bed, seed + 1u, NOISE_FBM, 5, 2.1, 0.7);
    float layer = fract(0.95 * bed.x + 0.8 * swirl + 0.04 * grain) - 0.5;

    // A vein is sharp on one side, and bleeds into the stone on the other.
    float width = 0.022 + 0.018 * simplex2(0.8 * p, seed + 2u);
    float vein = exp(-abs(layer) / width);
    float bleed = exp(-abs(layer) / (layer > 0.0 ? 0.2 : 0.03)) * (1.0 - 2.0 * abs(layer));
    float hairline = exp(-40.0 * abs(fbm2(0.6 * bed, seed + 3u, 6)));

    vec3 stone = mix(CALCITE, CLAY, clamp(bleed * (0.9 + 1.3 * grain) + 0.15 * grain, 0.0, 1.0));
    stone = mix(stone, OCHRE, hairline * smoothstep(-0.3, 0.5, swirl + grain));
    return mix(stone, GRAPHITE, vein * (0.75 + 0.25 * grain));
}

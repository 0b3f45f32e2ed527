// Rust: paint that has flaked where fBm passes a threshold. The gradient lights the pitting.
#include "noise/fractal2.glsl"
#include "noise/worley2.glsl"

vec3 rust(vec2 p, float time, uint seed) {
    const vec3 PAINT = vec3(0.075, 0.23, 0.25);
    const vec3 FRESH_RUST = vec3(0.36, 0.105, 0.02);
    const vec3 OLD_RUST = vec3(0.04, 0.016, 0.01);
    const vec3 STAIN = vec3(0.17, 0.085, 0.015);
    const vec2 TO_LIGHT = vec2(-0.7, 0.7);
    const float FLAKES_AT = 0.06;

    float decay = fractal2(0.45 * p, seed, NOISE_FBM, 7, 2.1, 0.6) - FLAKES_AT;
    vec3 pits = fractal2Grad(5.0 * p, seed + 1u, NOISE_FBM, 4, 2.2, 0.7);
    float age = smoothstep(-0.08, 0.35, decay + 0.3 * pits.x);
    vec3 metal = mix(FRESH_RUST, OLD_RUST, age) * (1.0 - 0.045 * dot(pits.yz, TO_LIGHT));

    // Rain drags a stain down from the rust above, and paint crazes before it falls.
    float above = fbm2(0.45 * p + vec2(0.0, 0.12), seed, 2);
    float runs = above + 0.35 * fbm2(p * vec2(5.0, 0.3), seed + 2u, 3);
    vec3 paint = PAINT * (1.0 + 0.2 * pits.x + 0.5 * decay);
    paint = mix(paint, STAIN, 0.85 * smoothstep(-0.25, 0.45, runs));
    vec3 flakes = worley2Cracks(8.0 * p + 0.3 * pits.x, seed);
    float crazing = exp(-14.0 * (flakes.y - flakes.x)) * smoothstep(-0.25, 0.0, decay);
    paint = mix(paint, OLD_RUST, 0.8 * crazing);

    // The edge of the paint catches the light on one side and casts a shadow on the other.
    float towardLight = fractal2(0.45 * p + 0.008 * TO_LIGHT, seed, NOISE_FBM, 7, 2.1, 0.6);
    float bareBeside = smoothstep(0.0, 0.02, towardLight - FLAKES_AT);
    float bare = smoothstep(0.0, 0.012, decay);
    return mix(paint * (1.0 + 0.9 * bareBeside), metal * (0.3 + 0.7 * bareBeside), bare);
}

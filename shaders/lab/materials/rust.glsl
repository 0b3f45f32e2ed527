// Rust: paint that has flaked where fBm passes a threshold. The gradient lights the pitting.
#include "noise/fractal2.glsl"

vec3 rust(vec2 p, float time, uint seed) {
    const vec3 PAINT = vec3(0.07, 0.22, 0.25);
    const vec3 FRESH_RUST = vec3(0.45, 0.13, 0.025);
    const vec3 OLD_RUST = vec3(0.06, 0.02, 0.012);
    const vec2 TO_LIGHT = vec2(-0.7, 0.7);

    vec3 decay = fractal2Grad(0.5 * p, seed, NOISE_FBM, 7, 2.1, 0.62);
    vec3 pits = fbm2Grad(9.0 * p, seed + 1u, 3);
    float age = smoothstep(0.0, 0.45, decay.x + 0.2 * pits.x);
    vec3 metal = mix(FRESH_RUST, OLD_RUST, age) * (1.0 - 0.09 * dot(pits.yz, TO_LIGHT));

    // Rain drags a stain down over the paint.
    float runs = 0.1 * simplex2(p * vec2(9.0, 0.6), seed + 2u);
    vec3 paint = mix(PAINT, 0.7 * FRESH_RUST, 0.6 * smoothstep(-0.22, 0.12, decay.x + runs));
    float lip = exp(-50.0 * abs(decay.x));
    paint *= 1.0 + 0.2 * lip * dot(decay.yz, TO_LIGHT);
    return mix(paint, metal, smoothstep(0.0, 0.015, decay.x));
}

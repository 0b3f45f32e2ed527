// Lava: plates of crust are Worley cells, pushed about by fBm, with heat showing in the cracks.
#include "noise/fractal2.glsl"
#include "noise/worley2.glsl"

vec3 lava(vec2 p, float time, uint seed) {
    const vec3 BASALT = vec3(0.022, 0.019, 0.019);

    vec2 flow = p + vec2(0.0, 0.04 * time);
    vec2 push = vec2(fbm2(0.6 * flow, seed, 4), fbm2(0.6 * flow, seed + 1u, 4));
    vec3 plates = worley2Cracks(2.1 * flow + 0.3 * push, seed);
    vec3 crust = fbm2Grad(5.0 * flow, seed + 2u, 4);

    // The cracks open where a slow swell of heat passes underneath.
    float swell = 0.5 + 0.5 * simplex2(0.35 * p + 0.05 * time, seed + 3u);
    float gap = max(plates.y - plates.x + 0.05 * crust.x, 0.0);
    float heat = (0.5 + 0.6 * swell) * exp(-gap / (0.05 + 0.2 * swell * swell));

    vec3 rock = BASALT * (0.6 + 0.8 * plates.z) * max(1.0 + 0.16 * (crust.y - crust.z), 0.1);
    return rock + 1.0 - exp(-vec3(3.5, 0.9, 0.08) * pow(vec3(heat), vec3(2.0, 4.0, 7.0)));
}

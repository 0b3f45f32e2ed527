// Lava: plates of crust are Worley cells, pushed about by fBm. They float on a melt of warped
// fBm, which shows in the cracks and wherever it is hot enough to swallow them.
#include "noise/warp2.glsl"
#include "noise/worley2.glsl"

vec3 lava(vec2 p, float time, uint seed) {
    const vec3 BASALT = vec3(0.014, 0.012, 0.013);
    const vec2 TO_LIGHT = vec2(-0.7, 0.7);
    const mat2 TURN = mat2(vec2(0.88, 0.47), vec2(-0.47, 0.88));  // hides the lattice

    vec2 flow = p + vec2(0.0, 0.04 * time);
    vec2 push = vec2(fbm2(0.5 * flow, seed, 5), fbm2(0.5 * flow, seed + 1u, 5));
    vec3 plates = worley2Cracks(1.9 * TURN * flow + 0.45 * push, seed);
    vec3 shards = worley2Cracks(6.0 * flow + 1.2 * push, seed + 1u);
    vec3 crust = fbm2Grad(4.0 * flow, seed + 2u, 4);
    float melt = warp2(1.1 * flow + 0.02 * time, seed + 3u, 4, 2, 0.14);

    // The cracks open where a slow swell of heat passes underneath.
    float swell = smoothstep(-0.6, 1.0, simplex2(0.24 * p + 0.02 * time, seed + 4u));
    float inland = plates.y - plates.x + 0.04 * crust.x - 0.3 * swell * swell * swell;
    float heat = (0.68 + 0.15 * swell + 0.45 * melt) * smoothstep(-0.2, 0.1, -inland);
    heat += 0.45 * swell * exp(-9.0 * (shards.y - shards.x)) * smoothstep(0.0, 0.15, inland);

    float lit = max(1.0 - 0.2 * dot(crust.yz, TO_LIGHT), 0.1);
    vec3 rock = BASALT * (0.6 + 0.8 * plates.z) * lit * smoothstep(0.0, 0.2, inland);
    vec3 glow = vec3(3.5, 1.1, 0.12) * pow(vec3(max(heat, 0.0)), vec3(2.4, 4.6, 8.0));
    return rock + 1.0 - exp(-glow);
}

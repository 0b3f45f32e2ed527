// Caustics: the bright net on the floor of a pool, from Worley cracks that ripples bend.
#include "noise/simplex3.glsl"
#include "noise/worley2.glsl"

vec3 causticNet(vec2 p, float time, uint seed) {
    vec2 ripple = simplex3Grad(vec3(0.45 * p, 0.25 * time), seed).yz;
    vec3 cells = worley2Cracks(p + 0.075 * ripple, seed);
    // Red light bends least, so its lines are a little sharper than the blue ones.
    return exp(-(cells.y - cells.x) * vec3(16.0, 11.0, 9.0)) * cells.x * cells.x;
}

vec3 caustics(vec2 p, float time, uint seed) {
    const vec3 DEEP_WATER = vec3(0.004, 0.13, 0.24);
    const vec3 SUNLIGHT = vec3(1.6, 2.2, 2.0);

    vec3 net = causticNet(1.9 * p, time, seed) + 0.4 * causticNet(3.1 * p, -time, seed + 1u);
    return 1.0 - exp(-DEEP_WATER - SUNLIGHT * net);
}

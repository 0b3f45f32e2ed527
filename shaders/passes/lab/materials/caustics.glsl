// Caustics: the bright net on the floor of a pool, from Worley cells that ripples bend.
#include "noise/simplex3.glsl"
#include "noise/worley2.glsl"

// F1 / F2 reaches 1 on the walls between cells, and F1 is greatest where walls meet.
vec3 ns_causticNet(vec2 p, float time, uint seed) {
    const vec3 SHARPNESS = vec3(15.0, 10.0, 7.0);  // red bends least, so its lines are finest

    vec2 ripple = simplex3Grad(vec3(0.42 * p, 0.25 * time), seed).yz;
    vec3 cells = worley2Cracks(p + 0.1 * ripple, seed);
    vec3 wall = pow(vec3(cells.x / cells.y), SHARPNESS);
    return (wall + 0.25 * cells.x) * cells.x * cells.x * cells.x;
}

vec3 caustics(vec2 p, float time, uint seed) {
    const vec3 DEEP_WATER = vec3(0.001, 0.055, 0.17);
    const vec3 SHALLOW_WATER = vec3(0.008, 0.27, 0.33);
    const vec3 SUNLIGHT = vec3(4.2, 5.5, 4.2);
    const mat2 TURN = mat2(vec2(0.88, 0.47), vec2(-0.47, 0.88));  // hides the lattice

    vec3 net = ns_causticNet(1.7 * TURN * p, time, seed);
    net += 0.3 * ns_causticNet(3.1 * p * TURN, -time, seed + 1u);
    float shallows = 0.5 + 0.5 * simplex3(vec3(0.2 * p, 0.03 * time), seed + 2u);
    vec3 water = mix(DEEP_WATER, SHALLOW_WATER, shallows);
    return 1.0 - exp(-water - (0.4 + shallows) * SUNLIGHT * net);
}

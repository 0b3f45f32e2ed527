// Fire: warped fBm that rises through a flame-shaped envelope, coloured by its heat.
#include "noise/warp2.glsl"
#include "noise/worley2.glsl"

vec3 fire(vec2 p, float time, uint seed) {
    float height = abs(p.y + 1.15);  // from the fuel
    float sway = 0.09 * height * simplex2(vec2(0.45 * p.y - 0.7 * time, 0.3 * time), seed + 1u);
    float across = p.x + sway;
    float tongues = warp2(vec2(1.25 * across, 0.45 * p.y - 0.6 * time), seed, 4, 2, 0.15);

    float below = max(-1.15 - p.y, 0.0);
    float envelope = 0.95 - 0.42 * height - 0.8 * across * across - 7.0 * below * below;
    float fuel = envelope + (0.3 + 0.3 * height) * tongues;
    // Gas burns where it meets air, so a flame has bright sheets within it.
    float sheets = 0.13 * exp(-9.0 * abs(tongues));
    float heat = smoothstep(-0.08, 0.3, fuel) * (0.25 + 0.85 * max(fuel, 0.0) + sheets);

    // Sparks are the points of a few Worley cells, stretched by their speed.
    vec3 cells = worley2Cracks(vec2(7.0 * (across + sway), 2.2 * p.y - 4.0 * time), seed);
    float spark = step(0.7, cells.z) * exp(-300.0 * cells.x * cells.x + min(envelope, 0.0));
    heat = max(heat, spark);

    // Red comes first, then green, then blue, as in anything that glows.
    vec3 glow = vec3(4.0, 1.6, 0.4) * pow(vec3(heat), vec3(2.0, 3.8, 7.0));
    return 1.0 - exp(-glow - vec3(0.03, 0.005, 0.0015) * exp(2.5 * min(envelope, 0.0)));
}

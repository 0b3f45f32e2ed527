// Fire: warped fBm that rises through a flame-shaped envelope, coloured by its heat.
#include "noise/warp2.glsl"

vec3 fire(vec2 p, float time, uint seed) {
    float height = p.y + 1.3;  // above the fuel
    vec2 rising = vec2(0.9 * p.x, 0.42 * p.y - 0.6 * time);
    float tongues = warp2(rising, seed, 4, 3, 0.11);
    float sway = 0.1 * height * simplex2(vec2(0.4 * p.y - 0.7 * time, 0.3 * time), seed + 1u);

    float across = p.x + sway;
    float envelope = 1.05 - 0.45 * abs(height) - 0.75 * across * across;
    float heat = max(envelope + (0.3 + 0.22 * abs(height)) * tongues, 0.0);

    // Red comes first, then green, then blue, as in anything that glows.
    vec3 glow = vec3(4.0, 1.7, 0.35) * pow(vec3(heat), vec3(1.6, 3.4, 7.0));
    return 1.0 - exp(-glow - vec3(0.02, 0.004, 0.002) * exp(2.0 * min(envelope, 0.0)));
}

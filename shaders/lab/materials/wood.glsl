// Wood: growth rings about a wandering trunk, cut lengthwise, with pores along the grain.
#include "noise/perlin1.glsl"
#include "noise/perlin2.glsl"

vec3 wood(vec2 p, float time, uint seed) {
    const vec3 EARLY_WOOD = vec3(0.52, 0.26, 0.09);
    const vec3 LATE_WOOD = vec3(0.17, 0.06, 0.017);

    // The saw passes beside the pith, nearer and further, which draws the arches.
    float depth = 0.55 + 0.35 * perlin1(0.22 * p.y + 0.4, seed) + 0.1 * p.y;
    float radius = length(vec2(p.x, depth)) + 0.09 * perlin2(p * vec2(1.3, 0.45), seed + 1u);
    radius += 0.008 * perlin2(p * vec2(30.0, 2.5), seed + 2u);
    float years = 11.0 * radius + 0.9 * perlin1(4.0 * radius, seed + 3u);

    // A ring darkens through the summer, then stops short.
    float season = fract(years);
    float late = pow(season, 2.5) * (1.0 - smoothstep(0.88, 1.0, season));
    float pores = perlin2(p * vec2(55.0, 3.5), seed + 4u);
    float streaks = perlin2(p * vec2(5.0, 0.3), seed + 5u);
    return mix(EARLY_WOOD, LATE_WOOD, late) * (1.0 + 0.25 * pores + 0.35 * streaks);
}

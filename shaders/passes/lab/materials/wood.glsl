// Wood: growth rings about a wandering trunk, cut lengthwise, with pores along the grain.
#include "noise/perlin1.glsl"
#include "noise/perlin2.glsl"

vec3 wood(vec2 p, float time, uint seed) {
    const vec3 EARLY_WOOD = vec3(0.46, 0.21, 0.07);
    const vec3 LATE_WOOD = vec3(0.11, 0.035, 0.01);

    // The saw passes beside the pith, nearer and further, which draws the arches.
    float depth = 0.55 + 0.35 * perlin1(0.22 * p.y + 0.4, seed) + 0.1 * p.y;
    float wander = 0.16 * perlin2(p * vec2(0.9, 0.5) + 0.5, seed + 1u);
    float radius = length(vec2(p.x + 2.0 * wander, depth)) + wander;
    radius += 0.008 * perlin2(p * vec2(30.0, 2.5), seed + 2u);
    float years = 11.0 * radius + 0.9 * perlin1(4.0 * radius, seed + 3u);

    // A ring darkens through the summer, then stops short.
    float season = fract(years);
    float late = pow(season, 2.5) * (1.0 - smoothstep(0.88, 1.0, season));
    float pores = perlin2(p * vec2(55.0, 3.5), seed + 4u);
    float streaks = perlin2(p * vec2(5.0, 0.3), seed + 5u);
    return mix(EARLY_WOOD, LATE_WOOD, late) * (1.0 + 0.25 * pores + 0.35 * streaks);
}

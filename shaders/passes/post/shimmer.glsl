// Heat shimmer: hot air bends the light from behind it.

uniform float shimmerPhase;

const float SHIMMER = 0.0016;  // of the screen's height, over solid lava

float triangleWave(float turns) {
    return abs(4.0 * fract(turns) - 2.0) - 1.0;
}

// How far to shift a lookup on the screen. `heat` is the lava's coverage, blurred.
vec2 heatShimmer(vec2 uv, float heat) {
    float across = triangleWave(31.0 * uv.x + shimmerPhase);
    float rising = triangleWave(47.0 * uv.y - 3.0 * shimmerPhase + 0.6 * across);
    return SHIMMER * min(heat, 1.0) * rising * vec2(0.4, 1.0);
}

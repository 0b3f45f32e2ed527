// A rainbow: the light that drops send back after one reflection inside them, and after two.
#include "common/maths.glsl"

// Degrees from the point opposite the sun, for red, green and blue.
const vec3 PRIMARY_BOW = vec3(42.2, 41.4, 40.6);
const vec3 SECONDARY_BOW = vec3(50.6, 51.9, 53.2);
const vec2 BOW_WIDTHS = vec2(0.75, 1.3);
const vec2 BOW_STRENGTHS = vec2(0.05, 0.008);
const float INNER_GLOW = 0.013;  // rays that miss the least turn fall inside the primary
const float INNER_GLOW_DEGREES = 7.0;

// What to add to rain's phase function. `cosine` is between the eye's ray and the way to the sun.
vec3 cloudRainbow(float cosine) {
    float angle = degrees(acos(clamp(-cosine, -1.0, 1.0)));
    vec3 first = (angle - PRIMARY_BOW) / BOW_WIDTHS.x;
    vec3 second = (angle - SECONDARY_BOW) / BOW_WIDTHS.y;
    vec3 inside = max(PRIMARY_BOW - angle, 0.0);
    return BOW_STRENGTHS.x * exp(-first * first) + BOW_STRENGTHS.y * exp(-second * second)
        + INNER_GLOW * min(inside, 1.0) * exp(-inside / INNER_GLOW_DEGREES);
}

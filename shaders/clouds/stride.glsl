// How long each step of the march is: short near the eye and in cloud, and long in empty air.
#include "clouds/layer.glsl"

const float FINE_REACH_M = 1400.0;  // how far all the steps would go if each were the shortest
const float NEAREST_STEP = 0.2;  // of that shortest, right at the eye, if there is a clearing
const float EARLY_GROWTH = 0.45;  // a fine march spends its first steps more freely
const float LEAP = 0.2;  // empty-space skipping: a step is LEAP x the clouds' size x -density
const float ANVIL_FROM = 2.8;  // as cloudLayerHeight gives it
const float ANVIL_LEAP = 11.0;  // the longest there, in Clouds.scale, if there were only one step
const vec2 STAGGERING = vec2(0.65, 1.35);
const float STAGGER_STEP = 0.618034;  // the golden ratio's multiples never repeat

// What holds for a whole ray.
struct Pace {
    float end;
    float growth;  // metres that the shortest step gains for each metre gone
    float leap;  // metres for each unit of density below zero
};

Pace paceOf(Clouds clouds, vec3 direction, vec2 span) {
    // Steps lengthen with distance, by enough to cross most of the cumulus even with no leaps.
    float across = min(span.y, span.x + clouds.thickness / (abs(direction.y) + 1e-5));
    float growth = max(0.55, 0.8 * log(across / (span.x + 1500.0) + 1.0)) / float(clouds.steps);
    float leap = LEAP / length(direction / vec3(clouds.scale, clouds.thickness, clouds.scale));
    return Pace(span.y, growth, leap);
}

// The shortest that the next step may be, and the longest, after `taken` steps have gone `metres`.
vec2 strideRange(Clouds clouds, Pace pace, int taken, float metres, float density, float height) {
    float steps = float(clouds.steps);
    float left = steps - float(taken);
    float late = ramp(0.5 * steps, 0.0, left);
    float near = mix(NEAREST_STEP, 1.0, metres / (metres + FINE_REACH_M));
    float growth = pace.growth * (clouds.lights > 2 ? mix(EARLY_GROWTH, 1.0, late) : 1.0);
    float shortest = (clouds.clearing > 0.0 ? near : 1.0) * FINE_REACH_M / steps + growth * metres;

    // An anvil is thin, and juts out further than the density below it lets on.
    float longest = -density * pace.leap;
    if (cloudLayerHeight(clouds, height) > ANVIL_FROM) {
        longest = min(longest, ANVIL_LEAP * clouds.scale / steps);
    }
    // The last steps hurry, so that a ray that has been slow does not stop short of a tower.
    float hurried = late * late * min((pace.end - metres) / left, 0.5 * clouds.scale);
    return vec2(shortest, max(longest, hurried));
}

// What to multiply a step by. Leaps bring neighbouring rays into step, which would show as bands,
// so a march that is lit at several depths goes on staggering them.
float staggerOf(Clouds clouds, int taken, float jitter) {
    float later = mix(STAGGERING.x, STAGGERING.y, fract(jitter + STAGGER_STEP * float(taken)));
    return taken == 0 ? 0.15 + jitter : clouds.lights > 1 ? later : 1.0;
}

// The sheet of a waterfall. Its noise is laid out by the time since the water left the lip, so the
// streaks draw out as they gather speed. The idea is from StarKnightt's jungle-trail.
#include "water/falls.glsl"
#include "water/foam.glsl"

const float WATER_GRAVITY = 9.8;
const float WATER_FALL_M_PER_S = 14.0;  // the air holds a long fall to this
const vec2 WATER_STREAKS = vec2(0.45, 0.9);  // the widest: to each metre across, and to each second
const int WATER_STREAK_OCTAVES = 4;
const float WATER_STREAK_LACUNARITY = 3.4;
const float WATER_STREAK_TURNS = 3.0;  // in each FLOW_PERIOD_S, as for waterRipples
const vec2 WATER_TEARING = vec2(-0.6, 0.9);  // the noise over which it goes from clear to white
const float WATER_AERATION = 1.05;  // what falling adds to that noise
const float WATER_SHEET_EDGE_M = 1.3;  // it thins to threads over this distance
const vec2 WATER_FALL_TONES = vec2(0.8, 0.35);  // of its foam: the mean, and what streaks add
const vec2 WATER_FOOT_M = vec2(0.3, -0.1);  // it meets its pool between these

struct WaterSheet {
    float share;  // 1 on a fall, and 0 on a pool
    WaterFoam foam;
};

float waterStreaks(Water water, float across, float seconds, float footprint) {
    float phase = fract(WATER_STREAK_TURNS * water.flowPhase);
    vec2 since = seconds - vec2(phase, fract(phase + 0.5)) * (FLOW_PERIOD_S / WATER_STREAK_TURNS);
    vec2 frequency = WATER_STREAKS;
    float sum = 0.0;
    for (int i = 0; i < WATER_STREAK_OCTAVES; i++) {
        float first = perlin2(frequency * vec2(across, since.x), 2u);
        float second = perlin2(frequency * vec2(across, since.y), 3u);
        sum += ramp(0.7, 0.2, footprint * frequency.x) * mix(first, second, abs(2.0 * phase - 1.0));
        frequency *= WATER_STREAK_LACUNARITY;
    }
    return sum;
}

// `level` is as for waterStep. `across` is from the river's middle, and `offshore` from its bank.
WaterSheet waterSheet(
    Water water, WaterStep step, vec3 level, float across, float offshore, float footprint
) {
    float sheer = ramp(WATER_SHEER_SLOPES.x, WATER_SHEER_SLOPES.y, length(level.yz));
    float share = waterLedge(step) * ramp(WATER_FOOT_M.x, WATER_FOOT_M.y, step.pastFoot);
    share = max(share, sheer);
    float seconds = sheer > 0.5 ? -level.x / WATER_FALL_M_PER_S
        : step.onward * sqrt(2.0 * step.drop / WATER_GRAVITY);
    float streaks = share > 0.0 ? waterStreaks(water, across, seconds, footprint) : 0.0;
    float torn = streaks + WATER_AERATION * min(step.onward + sheer, 1.0)
        - ramp(WATER_SHEET_EDGE_M, 0.0, offshore);
    float tone = max(dot(WATER_FALL_TONES, vec2(1.0, streaks)), 0.0);
    return WaterSheet(share, WaterFoam(ease(WATER_TEARING.x, WATER_TEARING.y, torn), tone));
}

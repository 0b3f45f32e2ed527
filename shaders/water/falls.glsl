// Waterfalls. A steep river does not run down a ramp: it cuts a stair of level pools, and drops
// from each into the next. The stair is a function of the river's level alone, so a fall always
// joins the pool above it to the pool below.
#include "common/maths.glsl"

const float WATER_STEP_M = 7.0;  // the level falls this far from one lip to the next
const float WATER_FALL_SHARE = 0.13;  // of that reach is the fall, and the rest is its pool
const vec2 WATER_STEP_SLOPES = vec2(0.11, 0.3);  // rise over run: ledges begin, and are whole
const vec2 WATER_SHEER_SLOPES = vec2(1.0, 1.5);  // beyond these, the whole river is one fall
const float WATER_LEAST_STEP = 0.35;  // no two steps are cut equally deep
const float WATER_STEP_SHUFFLE = 0.618034;  // the golden ratio's multiples never repeat
const float WATER_LOWEST_FALL_M = 1.75;
const float WATER_LIP_WANDER_M = 1.1;

struct WaterStep {
    vec3 cut;  // metres by which the water lies below its mean level, and the slope of that
    float drop;  // metres from the lip to the pool; 0 on a gentle river
    float onward;  // 0 at the lip, 1 at the foot of the fall, and more in the pool
    float pastFoot;  // metres downstream of there; negative on the fall
};

// `level` is the mean level and its slope. `wander` is a noise, from -1 to 1, that bends the lips.
WaterStep waterStep(vec3 level, float wander) {
    float steepness = length(level.yz);
    float lag = min(steepness, 1.0) * WATER_LIP_WANDER_M * (1.0 + wander);
    float steps = (level.x - lag) / WATER_STEP_M;
    float number = floor(steps);
    float onward = (1.0 - steps + number) / WATER_FALL_SHARE;
    // Water leaves the lip level and falls freely, so the sheet is a parabola.
    float height = WATER_STEP_M * (number + max(1.0 - onward * onward, 0.0));
    float steepening = onward < 1.0 ? 2.0 * onward / WATER_FALL_SHARE : 0.0;
    // Each step has a share of its own, which scales a cut that is zero at both its ends.
    float own = fract(WATER_STEP_SHUFFLE * number);
    float depth = ease(WATER_STEP_SLOPES.x, WATER_STEP_SLOPES.y, steepness)
        * ease(WATER_SHEER_SLOPES.y, WATER_SHEER_SLOPES.x, steepness);
    float share = depth * min(WATER_LEAST_STEP + own, 1.0);
    vec3 cut = share * vec3(level.x - lag - height, (1.0 - steepening) * level.yz);
    cut.x += depth * lag;
    float pastFoot = (onward - 1.0) * WATER_FALL_SHARE * WATER_STEP_M / (steepness + 1e-4);
    return WaterStep(cut, share * WATER_STEP_M, onward, pastFoot);
}

// 0 where a step is too low to be a fall, and 1 where it is one.
float waterLedge(WaterStep step) {
    return ramp(0.0, WATER_LOWEST_FALL_M, step.drop);
}

// A mesh's triangles cut across a fall that is narrower than they are, so that where a pixel lies
// on the map says little of how far down the fall it is. This asks its drawn `height` instead.
// `slack` is the metres by which the mesh may miss a pool.
WaterStep waterStepAtHeight(WaterStep step, vec3 level, float height, float slack) {
    bool missed = abs(height - (level.x - step.cut.x)) > slack;
    if (step.drop > WATER_LOWEST_FALL_M && (missed || step.onward < 1.0)) {
        // Lips lie at multiples of WATER_STEP_M, or a little higher.
        float fallen = max(mod(slack - height, WATER_STEP_M) - slack, 0.0);
        step.onward = min(sqrt(fallen / step.drop), 1.0);
        float steepening = 2.0 * step.onward / WATER_FALL_SHARE;
        step.cut.yz = step.drop / WATER_STEP_M * (1.0 - steepening) * level.yz;
        step.pastFoot = fallen - step.drop;
    }
    return step;
}

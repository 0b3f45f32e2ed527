// A river's current, and the ripples that it carries, animated like a flow map.
//
// Dragging a noise along a bend would shear it without end. So two copies take turns, each being
// put back while it is faded out (Vlachos 2010).
#include "water/foam.glsl"

const float RIVER_M_PER_S = 2.0;
const vec2 FLOWING_SLOPES = vec2(1e-4, 1.5e-3);  // still water, and water of that speed
const float WHITE_SPEEDUP = 2.0;  // for each unit of foam
const int RIPPLES_PER_WAVE = 9;

// Metres a second along X and Z, from the slope of the water's level.
vec2 waterCurrent(vec2 fall) {
    float steepness = length(fall);
    float speed = RIVER_M_PER_S * ramp(FLOWING_SLOPES.x, FLOWING_SLOPES.y, steepness)
        * (1.0 + WHITE_SPEEDUP * waterRapids(steepness));
    return -fall * (speed / (steepness + 1e-6));
}

// The height and slope of ripples, `count` to the longest wave. Small ones shear sooner, so they
// need more `turns` in each FLOW_PERIOD_S.
vec3 waterRipples(Water water, vec2 position, vec2 current, float footprint, int count, int turns) {
    float perMetre = float(count) / water.size;
    float phase = fract(float(turns) * water.flowPhase);
    vec2 point = float(count) * water.flowOffset + position * perMetre;
    vec2 carried = current * (perMetre * FLOW_PERIOD_S / float(turns));
    vec3 first = perlin2GradAt(count * water.flowCell, point - phase * carried, 0u);
    vec3 second = perlin2GradAt(count * water.flowCell, point - fract(phase + 0.5) * carried, 1u);
    return ramp(0.5, 0.15, footprint * perMetre) * mix(first, second, abs(2.0 * phase - 1.0));
}

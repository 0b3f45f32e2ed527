// The rivers of the noise base lie at the sea's level. Each is a contour of a field, and so flows
// at right angles to that field's gradient. The twin is world/queries/currents.py.
#include "terrain/fields.glsl"
#include "water/flow.glsl"

const vec2 CANAL_FIELD = vec2(0.07, 0.04);  // the current fades in between these values of it,
const vec2 CANAL_DEPTHS_M = vec2(14.0, 9.8);  // and between these depths, as the sea is deeper
const float CANAL_RIPPLE_SLOPE = 0.07;

// The slope of their ripples.
vec2 canalRipples(Water water, vec2 position, float depth, float footprint) {
    vec3 river = field(RIVER, position);
    vec2 current = RIVER_M_PER_S * vec2(-river.z, river.y) / (length(river.yz) + 1e-9);
    float strength = ramp(CANAL_FIELD.x, CANAL_FIELD.y, abs(river.x))
        * ramp(CANAL_DEPTHS_M.x, CANAL_DEPTHS_M.y, depth);
    vec3 ripples = waterRipples(water, position, current, footprint, RIPPLES_PER_WAVE, 1);
    return CANAL_RIPPLE_SLOPE * strength * ripples.yz;
}

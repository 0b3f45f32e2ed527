// Ripples that a river carries along its bed, animated like a flow map.
//
// Dragging a noise along a bend would shear it without end. So two copies take turns, each being
// put back while it is faded out (Vlachos 2010).
#include "terrain/fields.glsl"
#include "passes/water/waves.glsl"

uniform ivec2 currentCell;  // the camera, in wave lengths
uniform vec2 currentOffset;

const int RIPPLES_PER_WAVE = 9;
const float CARRIED_RIPPLES = 2.0;  // how far a copy travels in its turn
const float SEA_DEPTH_M = 14.0;  // no river is this deep
const float RIPPLE_STEEPNESS = 0.07;

// The height and slope of ripples, `count` to a wave. `phase` runs from 0 to 1 for each turn.
vec3 carriedRipples(vec2 position, int count, vec2 drift, float footprint, float phase) {
    ivec2 cell = count * currentCell;
    vec2 point = float(count) * (currentOffset + position / waveSize);
    vec2 carried = CARRIED_RIPPLES * fract(phase + vec2(0.0, 0.5));
    vec3 first = perlin2GradAt(cell, point - carried.x * drift, 0u);
    vec3 second = perlin2GradAt(cell, point - carried.y * drift, 1u);
    return ramp(0.5, 0.15, footprint * float(count) / waveSize)
        * mix(first, second, abs(2.0 * phase - 1.0));
}

// Their slope on the noise base, where a river is a contour of a field and so flows at right angles
// to that field's gradient.
vec2 currentAt(vec2 position, float depth, float footprint, float phase) {
    vec3 river = field(RIVER, position);
    vec2 downstream = vec2(-river.z, river.y) / (length(river.yz) + 1e-9);
    float strength = ramp(0.07, 0.04, abs(river.x)) * ramp(SEA_DEPTH_M, 0.7 * SEA_DEPTH_M, depth);
    vec3 ripples = carriedRipples(position, RIPPLES_PER_WAVE, downstream, footprint, phase);
    return RIPPLE_STEEPNESS * strength * ripples.yz;
}

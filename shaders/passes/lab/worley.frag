// One combination of Worley distances under the metric METRIC.
#include "passes/lab/palette.glsl"
#include "passes/lab/view.glsl"
#include "noise/features.glsl"

uniform vec4 weights;  // of F1 to F4
uniform float jitter;
uniform bool points;

out vec4 colour;

const float MARK_CELLS = 0.055;
const vec3 MARK_COLOUR = vec3(1.0, 0.42, 0.2);

void main() {
    float id;
    vec4 distances = worley2Features(viewPoint(), seed, METRIC, jitter, ivec2(0), id);
    // A mark is all that lies within a small distance, so it takes the shape of its metric.
    float mark = clamp((MARK_CELLS - distances.x) / cellsPerPixel + 0.5, 0.0, 1.0);
    vec3 shown = ramp(dot(distances, weights));
    colour = vec4(mix(shown, MARK_COLOUR, points ? mark : 0.0), 1.0);
}

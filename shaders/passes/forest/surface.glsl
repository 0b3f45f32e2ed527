// The light that leaves a leaf, a trunk or a stone. Models and impostors share it, and so match.
#include "common/maths.glsl"

const vec3 PLANT_MASK = vec3(1.0, 1.0, 0.0);
const float CROWN_M = 2.5;  // shadow bias, so that a tree's impostor does not shadow the tree
const float SNOW_ALBEDO = 0.6;
const float LEAF_GAIN = 1.75;  // a species' colour is that of its whole crown, shade included

// The share of the key light that a mass of leaves returns. `facing` is the cosine to the light.
// Leaves pass some light through, so it wraps round.
float wrapped(float facing) {
    return saturate(0.8 * facing + 0.25) + 0.04;
}

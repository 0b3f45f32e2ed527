// The light that leaves a leaf, a trunk or a stone. Models and impostors share it, and so match.
#include "common/maths.glsl"

const float MATERIAL_GAIN = 2.1;  // undoes the mean darkness of the materials and the crown's shade
const vec3 PLANT_MASK = vec3(1.0, 1.0, 0.0);
const float CROWN_M = 2.5;  // shadow bias, so that a tree's impostor does not shadow the tree

// `facing` is the cosine to the key light. Leaves pass some light through, so it wraps round.
vec3 plantRadiance(vec3 key, vec3 sky, float facing, float leafiness) {
    vec3 light = key * (saturate(0.8 * facing + 0.25) + 0.04) + sky;
    vec3 bark = luminance(light) * vec3(1.15, 0.95, 0.72);
    return MATERIAL_GAIN * mix(bark, light, leafiness);
}

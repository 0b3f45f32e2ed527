// Loose stones. They rest just below the angle of bare rock, and line the banks of rivers.
#include "materials/conditions.glsl"
#include "materials/rock.glsl"

const float SCREE_SLOPE = 0.75;  // rise over run
const float SCREE_IN_GULLIES = 0.2;  // it runs furthest down them
const vec3 SCREE_NOISE = vec3(0.0, 0.0, 0.05);
const float SCREE_EDGE = 0.09;
const float SHINGLE_M = 2.0;  // from the water
const vec3 SHINGLE_NOISE_M = vec3(2.0, -1.0, 0.0);
const float SHINGLE_EDGE_M = 2.5;
const float FRESH_STONE = 1.1;  // broken stone is lighter than a weathered face
const vec2 SCREE_GAPS = vec2(0.12, 0.42);  // the ground that shows through: elsewhere; in deserts

float screeShare(Conditions at) {
    float slope = frayed(at, at.stony - SCREE_IN_GULLIES * at.terrain.crest, SCREE_NOISE);
    float ashore = frayed(at, at.terrain.toWater, SHINGLE_NOISE_M);
    return max(border(at, slope - SCREE_SLOPE, SCREE_EDGE),
        border(at, SHINGLE_M - ashore, SHINGLE_EDGE_M));
}

vec3 screeAlbedo(Conditions at, Cover cover, vec3 under) {
    float gaps = within(SCREE_GAPS, cover.desert);
    return mix(FRESH_STONE * stoneAlbedo(at, cover), under, gaps);
}

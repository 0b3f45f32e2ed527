// Snow. It lasts longest in gullies, and keeps off cliffs and away from lava.
#include "materials/conditions.glsl"

const float SNOW_LINE_C = -0.1;  // snow lies where it is colder; lower this to raise the snow line
const float CREST_THAW_C = 2.2;
const float CLIFF_THAW_C = 5.0;
const vec2 THAWING_SLOPES = vec2(0.55, 1.2);
const vec3 THAW_NOISE_C = vec3(0.0, 0.25, 0.0);
const float SNOW_EDGE_C = 0.7;

// For each: the limit, the width of its edge, and how far mottling moves it.
const vec3 STEEPEST_SNOW = vec3(1.17, 0.2, 0.1);  // rise over run
const vec3 MELTED_BY_LAVA_M = vec3(210.0, 90.0, 60.0);
const vec3 MELTED_BY_CRATER = vec3(0.16, 0.04, 0.01);  // in the volcano's radii
const float MELT_FRAY_M = 10.0;
const vec2 COLD_CRATER = vec2(0.1, 0.0);  // of lava.amount

// Snow is so much brighter than rock that an edge as crisp as the others would shimmer.
const vec2 SNOW_BLUR = vec2(0.35, 0.5);  // the least, and the share of the usual that is added

float snowShare(Conditions at) {
    at.blur = SNOW_BLUR.x + SNOW_BLUR.y * at.blur;
    float mottle = at.terrain.mottle;
    float thaw = frayed(at, at.warmth - at.chill, THAW_NOISE_C) + CREST_THAW_C * at.terrain.crest
        + CLIFF_THAW_C * across(THAWING_SLOPES, at.steepness);
    float slope = at.steepness + STEEPEST_SNOW.z * mottle;
    float toLava = frayed(at, at.terrain.toLava, vec3(MELTED_BY_LAVA_M.z, MELT_FRAY_M, 0.0));
    float toCrater = at.terrain.fromVolcano + across(COLD_CRATER, lavaAmount)
        + MELTED_BY_CRATER.z * mottle;
    return border(at, SNOW_LINE_C - thaw, SNOW_EDGE_C)
        * border(at, STEEPEST_SNOW.x - slope, STEEPEST_SNOW.y)
        * border(at, toLava - MELTED_BY_LAVA_M.x, MELTED_BY_LAVA_M.y)
        * border(at, toCrater - MELTED_BY_CRATER.x, MELTED_BY_CRATER.y);
}

vec3 snowAlbedo(Conditions at, Cover cover, vec3 under) {
    return snowColour;
}

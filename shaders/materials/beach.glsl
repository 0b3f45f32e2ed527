// The sand of beaches and of the sea bed.
#include "materials/conditions.glsl"

const float BEACH_TOP_M = 5.2;  // above the sea, on level ground
const float BEACH_FALL_M = 9.0;  // it ends this much lower on a slope of 1
const vec3 BEACH_NOISE_M = vec3(2.5, -0.5, 0.0);
const float BEACH_EDGE_M = 1.8;

float beachShare(Conditions at) {
    float top = BEACH_TOP_M - BEACH_FALL_M * at.steepness;
    return border(at, top - frayed(at, at.altitude, BEACH_NOISE_M), BEACH_EDGE_M);
}

vec3 beachAlbedo(Conditions at, Cover cover, vec3 under) {
    return sandColour;
}

// Ash, on the cones of volcanoes and beside their flows.
#include "materials/conditions.glsl"
#include "materials/rock.glsl"

const float ASH_RADII = 0.42;  // of the volcano
const float ASH_IN_GULLIES = 0.06;
const vec3 ASH_NOISE = vec3(0.035, -0.01, 0.0);
const float ASH_EDGE = 0.06;
const float SCORCHED_M = 100.0;  // from lava
const vec3 SCORCHED_NOISE_M = vec3(40.0, -12.0, 0.0);
const float SCORCHED_EDGE_M = 50.0;

float ashShare(Conditions at) {
    float radii = frayed(at, at.terrain.fromVolcano + ASH_IN_GULLIES * at.terrain.crest, ASH_NOISE);
    float toLava = frayed(at, at.terrain.toLava, SCORCHED_NOISE_M);
    return max(border(at, ASH_RADII - radii, ASH_EDGE),
        border(at, SCORCHED_M - toLava, SCORCHED_EDGE_M));
}

vec3 ashAlbedo(Conditions at, Cover cover, vec3 under) {
    return rockAlbedo(at, cover, under);  // the local stone is ash here
}

// The sunlight that reaches a point in a cloud, and the share of it that goes on to the eye.
#include "clouds/density.glsl"

const float FIRST_LIGHT_STEP_M = 70.0;
const float FIRST_LIGHT_STEP_RAD = 0.014;  // as the eye sees it, in near cloud
const float SHORTEST_LIGHT_STEP = 0.15;  // as a share of FIRST_LIGHT_STEP_M
const float LIGHT_EDGE = 0.05;  // of density, for a step of FIRST_LIGHT_STEP_M
const float OUTER_LIGHT_EDGE = 0.35;  // how far the edge reaches outside a cloud, as a share
const int MOST_LIGHT_OCTAVES = 8;
const float USUAL_GRADIENT = 9e-4;  // of density, for each metre
const float SKIN_M = 250.0;
const float LIGHT_REACH_M = 1800.0;
// A tower's billows are kilometres wide, and their shadows as long.
const float TOWER_LIGHT_REACH = 1.5;  // added, as a share of LIGHT_REACH_M
const vec2 LONG_SHADOW_HEIGHTS = vec2(0.7, 1.5);
const float DENSEST_FOR_LIGHT = 0.06;  // light soon finds a way round a denser core
const vec3 LOBES = vec3(0.72, -0.25, 0.2);  // asymmetries: forward, backward, and after two bounces
const float BACKWARD_SHARE = 0.45;
const vec3 BOUNCE_WEIGHTS = vec3(0.6, 0.8, 0.35);  // of light scattered once, twice and many times
const vec3 BOUNCE_DEPTHS = vec3(1.0, 0.4, 0.5);  // the share of the optical depth that each meets

// Beer's law needs the optical depth toward the sun: a few widening steps, ever less detailed.
// The first is about as long as the finest billow that shows.
// The same samples tell how squarely the billows here face the sun, as a cosine: that is y.
vec2 lookTowardSun(Clouds clouds, vec3 position, float bias) {
    float first = FIRST_LIGHT_STEP_M;
    if (clouds.octaves > FIRST_SHRED) {
        float seen = FIRST_LIGHT_STEP_RAD * distance(position, clouds.eye);
        first = clamp(seen, SHORTEST_LIGHT_STEP * first, first);
    }
    float height = cloudLayerHeight(clouds, position.y);
    float reach = LIGHT_REACH_M
        * (1.0 + TOWER_LIGHT_REACH * ramp(LONG_SHADOW_HEIGHTS.x, LONG_SHADOW_HEIGHTS.y, height));
    float growth = pow(reach / first, 1.0 / float(clouds.lightSteps - 1));
    float from = 0.0;
    float to = first;
    float sum = 0.0;
    float facing = 0.0;
    for (int i = 0; i < clouds.lightSteps; i++) {
        vec3 there = position + clouds.toSun * mix(from, to, 0.5);
        int octaves = min(clouds.octaves - i / 2, MOST_LIGHT_OCTAVES - i);
        float density = CLOUD_DENSITY(clouds, there, bias, max(octaves, min(clouds.octaves, 2)));
        // A longer step stands for more of the cloud, so its edge is softer. A shorter one finds
        // the dense skin of a billow, where a long one finds ways round.
        float edge = LIGHT_EDGE * sqrt(to / FIRST_LIGHT_STEP_M);
        float skin = clouds.lights > 1 ? max(sqrt(SKIN_M / to), 1.0) : 1.0;
        float filled = ease(-OUTER_LIGHT_EDGE * edge, edge, density);
        sum += DENSEST_FOR_LIGHT * skin * filled * (to - from);
        float cosine = clamp(-density / (USUAL_GRADIENT * to), -1.0, 1.0);
        facing += i < clouds.lightSteps - 1 ? cosine : 0.0;
        from = to;
        to *= growth;
    }
    return vec2(CLOUD_EXTINCTION * sum, facing / float(clouds.lightSteps - 1));
}

// Each further bounce is dimmer, goes deeper and forgets more of its direction (Wrenninge 2013).
float multipleScattering(float opticalDepth, float cosine) {
    float once = mix(henyeyGreenstein(cosine, LOBES.x), henyeyGreenstein(cosine, LOBES.y),
        BACKWARD_SHARE);
    vec3 depths = BOUNCE_DEPTHS * opticalDepth;
    return dot(BOUNCE_WEIGHTS, vec3(once * exp(-depths.x),
        henyeyGreenstein(cosine, LOBES.z) * exp(-depths.y), 1.0 / (4.0 * PI * (1.0 + depths.z))));
}

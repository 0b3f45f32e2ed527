// The light that a point in a cloud gets from the sky above and the land below.
// Heights are as cloudLayerHeight gives them, and a pair of them is the range of a ramp.
#include "clouds/density.glsl"

const float SKY_PROBE_M = 130.0;  // ambient occlusion comes from samples this far overhead
const int DEEP_PROBES = 4;  // the second goes so many times further, from under a base
const vec2 UNDERSIDE_HEIGHTS = vec2(0.2, 0.08);
const vec2 OPENNESS = vec2(0.22, 0.9);  // deep in a crease, and how much more on top of a billow
const float CREASE_FALLOFF = 7.0;  // halvings of light, for a unit of density
const float OVERHANG_FALLOFF = 9.0;
const float OVERHANG_FRINGE = 0.05;  // of density; cloud overhead shades from this far outside it

const vec2 SKY_BY_OPENNESS = vec2(0.33, 0.95);  // the least share, and what is added
const vec2 SKY_BY_HEIGHT = vec2(0.75, 0.3);
const vec3 CLEAR_OVER_OVERCAST = vec3(0.22, 0.36, 0.62);
const vec2 OVERCAST_COVERAGES = vec2(0.35, 0.9);
const vec2 OVER_OVERCAST_HEIGHTS = vec2(0.1, 0.5);

const vec3 LAND_BOUNCE = vec3(0.028, 0.028, 0.022);
const vec2 LAND_LIT_HEIGHTS = vec2(0.6, 0.1);
const float LEAST_LAND_BOUNCE = 0.3;  // in a hollow of the base; what hangs lowest gets 1 more
const vec2 HANGING_M = vec2(140.0, -30.0);  // above the mean base
const float HANGING_CONTRAST = 0.5;
const float USUAL_HANGING = 0.4;
const vec2 HANGING_HEIGHTS = vec2(0.2, 0.1);

const float TOWER_GLOOM = 0.7;  // the share of the light that is lost
const vec2 GLOOMY_STORMS = vec2(-0.2, 0.7);  // as cloudStorm gives them
const vec2 TOWER_GLOOM_HEIGHTS = vec2(0.7, 0.1);
const float RAIN_GLOOM = 0.45;
const vec2 RAIN_GLOOM_HEIGHTS = vec2(0.5, 0.1);

// How open a point is to the sky: about 1 on top of a billow, and 0 deep in a crease.
float opennessAt(Clouds clouds, vec3 position, float height, float bias) {
    // A point in a crease lies deep inside the shape that the billows were carved from, which the
    // second sample finds. From under a base it is taken higher up, to show where cloud is thin.
    float underside = ramp(UNDERSIDE_HEIGHTS.x, UNDERSIDE_HEIGHTS.y, height);
    float overhead = 0.0;
    float sunken = 0.0;
    for (int i = 0; i < 2; i++) {
        float rise = SKY_PROBE_M * (1.0 + float(DEEP_PROBES * i) * underside);
        vec3 above = position + vec3(0.0, rise, 0.0);
        overhead = sunken;
        sunken += CLOUD_DENSITY(clouds, above, bias, min(clouds.octaves, 4 - 2 * i));
    }
    return (OPENNESS.x + OPENNESS.y / (1.0 + exp2(CREASE_FALLOFF * sunken)))
        / (1.0 + OVERHANG_FALLOFF * max(overhead + OVERHANG_FRINGE, 0.0));
}

vec3 ambientAt(Clouds clouds, float height, float openness) {
    vec3 ambient = clouds.skylight * (SKY_BY_OPENNESS.x + SKY_BY_OPENNESS.y * openness)
        * (SKY_BY_HEIGHT.x + SKY_BY_HEIGHT.y * height);
    // The skylight is what the ground gets. Above an overcast the sky is still a dark blue.
    float overOvercast = ramp(OVERCAST_COVERAGES.x, OVERCAST_COVERAGES.y, clouds.coverage)
        * ramp(OVER_OVERCAST_HEIGHTS.x, OVER_OVERCAST_HEIGHTS.y, height);
    ambient *= mix(vec3(1.0), CLEAR_OVER_OVERCAST, overOvercast);
    // The land throws light back up, most of all on what hangs lowest from the base.
    float hanging = ease(HANGING_M.x, HANGING_M.y, (height - BASE_HEIGHT) * clouds.thickness);
    vec3 land = clouds.sunlight * saturate(clouds.toSun.y) * square(1.0 - clouds.coverage);
    ambient += LAND_BOUNCE * land * (LEAST_LAND_BOUNCE + hanging)
        * ramp(LAND_LIT_HEIGHTS.x, LAND_LIT_HEIGHTS.y, height);
    float contrast = HANGING_CONTRAST * ramp(HANGING_HEIGHTS.x, HANGING_HEIGHTS.y, height);
    return ambient * (1.0 + contrast * (hanging - USUAL_HANGING));
}

// The steps toward the sun are too short to find the kilometres of cloud over a storm's base.
float gloomAt(Clouds clouds, vec3 position, float height, float bias) {
    float storm = cloudStorm(clouds, bias, cloudUpdraught(clouds, position.xz));
    float underTower = ease(GLOOMY_STORMS.x, GLOOMY_STORMS.y, storm)
        * ramp(TOWER_GLOOM_HEIGHTS.x, TOWER_GLOOM_HEIGHTS.y, height);
    float inRain = clouds.precipitation * ramp(RAIN_GLOOM_HEIGHTS.x, RAIN_GLOOM_HEIGHTS.y, height);
    return (1.0 - TOWER_GLOOM * underTower) * (1.0 - RAIN_GLOOM * inRain);
}

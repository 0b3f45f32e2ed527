// The light that leaves a point in a cloud toward the eye.
#include "clouds/density.glsl"

// To add radiance from your scene, such as a city's glow, define this macro before this code.
#ifndef CLOUD_EXTRA_LIGHT
#define CLOUD_EXTRA_LIGHT(position) vec3(0.0)
#endif

const float FIRST_LIGHT_STEP_M = 70.0;
const float FIRST_LIGHT_STEP_RAD = 0.014;
const float LIGHT_EDGE = 0.05;  // of density, for a step of that length
const float USUAL_GRADIENT = 9e-4;  // of density, for each metre
const float SKIN_M = 250.0;
const float LIGHT_REACH_M = 1800.0;
const float DENSEST_FOR_LIGHT = 0.06;  // light soon finds a way round a denser core
const vec3 LOBES = vec3(0.72, -0.25, 0.2);  // asymmetries: forward, backward, and after two bounces
const float BACKWARD_SHARE = 0.45;
const vec3 BOUNCE_WEIGHTS = vec3(0.6, 0.8, 0.35);  // of light scattered once, twice and many times
const vec3 BOUNCE_DEPTHS = vec3(1.0, 0.4, 0.5);  // the share of the optical depth that each meets
const float RIM_FADE_M = 45000.0;
const float SKY_PROBE_M = 130.0;  // ambient occlusion comes from one sample, this far overhead
const vec3 CLEAR_OVER_OVERCAST = vec3(0.22, 0.36, 0.62);
const vec2 HANGING_M = vec2(140.0, -30.0);  // above the mean base
const vec3 LAND_BOUNCE = vec3(0.028, 0.028, 0.022);
const vec2 INNER_LIGHT = vec2(0.04, 0.05);  // a share of the sunlight, and how fast it fades
const vec2 CREASE_SUN = vec2(0.37, 0.22);  // the share that a crease gets, in a heap and in a tower
const float OPEN_SUN = 1.25;  // and how much more the top of a billow gets
const float WALL_LIGHT = 0.7;
const vec2 WALL_COSINES = vec2(0.5, -0.2);  // as the sun goes round behind the eye
const float TOWER_FILL = 0.022;
const vec2 TOWER_FILL_HEIGHTS = vec2(0.5, 4.0);
const float TOWER_GLOOM = 0.7;
const float RAIN_GLOOM = 0.45;
const float RELIEF = 0.8;
const float USUAL_FACING = 0.45;
const float DEEPEST_RELIEF = -0.7;
const float HIGHLIGHT_KNEE = 0.9;
const float HIGHLIGHT_HEADROOM = 1.4;

// Beer's law needs the optical depth toward the sun: a few widening steps, ever less detailed.
// The first is about as long as the finest billow that shows.
// The same samples tell how squarely the billows here face the sun, as a cosine: that is y.
vec2 lookTowardSun(Clouds clouds, vec3 position, float bias) {
    float first = FIRST_LIGHT_STEP_M;
    if (clouds.octaves > FIRST_SHRED) {
        first = clamp(FIRST_LIGHT_STEP_RAD * distance(position, clouds.eye), 0.15 * first, first);
    }
    // A tower's billows are kilometres wide, and their shadows as long.
    float reach = LIGHT_REACH_M
        * (1.0 + 1.5 * ramp(0.7, 1.5, cloudLayerHeight(clouds, position.y)));
    float growth = pow(reach / first, 1.0 / float(clouds.lightSteps - 1));
    float from = 0.0;
    float to = first;
    float sum = 0.0;
    float facing = 0.0;
    for (int i = 0; i < clouds.lightSteps; i++) {
        vec3 there = position + clouds.toSun * mix(from, to, 0.5);
        int octaves = max(min(clouds.octaves - i / 2, 8 - i), min(clouds.octaves, 2));
        float density = CLOUD_DENSITY(clouds, there, bias, octaves);
        // A longer step stands for more of the cloud, so its edge is softer. A shorter one finds
        // the dense skin of a billow, where a long one finds ways round.
        float edge = LIGHT_EDGE * sqrt(to / FIRST_LIGHT_STEP_M);
        float skin = clouds.lights > 1 ? max(sqrt(SKIN_M / to), 1.0) : 1.0;
        sum += DENSEST_FOR_LIGHT * skin * ease(-0.35 * edge, edge, density) * (to - from);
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

// A very bright rim would break into beads when a low-resolution march is upsampled.
vec3 compressHighlights(vec3 radiance) {
    float excess = max(luminance(radiance) - HIGHLIGHT_KNEE, 0.0);
    float compressed = HIGHLIGHT_KNEE + excess / (1.0 + excess / HIGHLIGHT_HEADROOM);
    return radiance * compressed / (HIGHLIGHT_KNEE + excess);
}

// How open a point is to the sky: about 1 on top of a billow, and 0 deep in a crease.
float opennessAt(Clouds clouds, vec3 position, float height, float bias) {
    // A point in a crease lies deep inside the shape that the billows were carved from, which the
    // second sample finds. From under a base it is taken higher up, to show where cloud is thin.
    float overhead = 0.0;
    float sunken = 0.0;
    for (int i = 0; i < 2; i++) {
        float rise = SKY_PROBE_M * (1.0 + float(4 * i) * ramp(0.2, 0.08, height));
        vec3 above = position + vec3(0.0, rise, 0.0);
        overhead = sunken;
        sunken += CLOUD_DENSITY(clouds, above, bias, min(clouds.octaves, 4 - 2 * i));
    }
    return (0.22 + 0.9 / (1.0 + exp2(7.0 * sunken))) / (1.0 + 9.0 * max(overhead + 0.05, 0.0));
}

// The light of the sky, and of the land below. `height` is as cloudLayerHeight gives it.
vec3 ambientAt(Clouds clouds, float height, float openness) {
    vec3 ambient = clouds.skylight * (0.33 + 0.95 * openness) * (0.75 + 0.3 * height);
    // The skylight is what the ground gets. Above an overcast the sky is still a dark blue.
    float overOvercast = ramp(0.35, 0.9, clouds.coverage) * ramp(0.1, 0.5, height);
    ambient *= mix(vec3(1.0), CLEAR_OVER_OVERCAST, overOvercast);
    // The land throws light back up, most of all on what hangs lowest from the base.
    float hanging = ease(HANGING_M.x, HANGING_M.y, (height - BASE_HEIGHT) * clouds.thickness);
    vec3 land = clouds.sunlight * saturate(clouds.toSun.y) * square(1.0 - clouds.coverage);
    ambient += LAND_BOUNCE * land * (0.3 + hanging) * ramp(0.6, 0.1, height);
    return ambient * (1.0 + 0.5 * (hanging - 0.4) * ramp(0.2, 0.1, height));
}

// The steps toward the sun are too short to find the kilometres of cloud over a storm's base.
float gloomAt(Clouds clouds, vec3 position, float height, float bias) {
    float storm = cloudStorm(clouds, bias, cloudUpdraught(clouds, position.xz));
    return (1.0 - TOWER_GLOOM * ease(-0.2, 0.7, storm) * ramp(0.7, 0.1, height))
        * (1.0 - RAIN_GLOOM * clouds.precipitation * ramp(0.5, 0.1, height));
}

// The radiance of the point that is `metres` along a ray.
vec3 cloudRadiance(Clouds clouds, vec3 origin, vec3 direction, float metres, float bias) {
    vec3 position = origin + direction * metres;
    float height = saturate(cloudLayerHeight(clouds, position.y));
    float openness = opennessAt(clouds, position, height, bias);
    float cosine = dot(direction, clouds.toSun);
    vec2 sunward = lookTowardSun(clouds, position, bias);
    // The bright rim of a far cloud is thinner than a pixel and would sparkle, so it is dimmed.
    float opticalDepth = sunward.x + length(direction.xz * metres) / RIM_FADE_M;

    float aboveBase = cloudLayerHeight(clouds, position.y);
    float towering = ramp(TOWERING_HEIGHTS.x, TOWERING_HEIGHTS.y, aboveBase);
    float scattered = multipleScattering(opticalDepth, cosine)
        * (mix(CREASE_SUN.x, CREASE_SUN.y, towering) + OPEN_SUN * openness);
    // With the sun behind the eye, a cloud is shaded much as a solid is.
    // A ray that is lit only once looks too solid already.
    float relief = clouds.lights > 1 ? RELIEF : 0.0;
    relief *= ramp(0.8, 0.0, cosine);
    scattered *= 1.0 + relief * max(sunward.y - USUAL_FACING, DEEPEST_RELIEF);
    // A wall of cloud in full sun would burn out, and its billows with it.
    scattered *= mix(1.0, WALL_LIGHT, towering * ramp(WALL_COSINES.x, WALL_COSINES.y, cosine));
    // A tower's shaded side is lit by the clouds round it, and through its own bulk.
    scattered += TOWER_FILL * (0.25 + openness) * saturate(clouds.toSun.y + 0.3)
        * ramp(TOWER_FILL_HEIGHTS.x, TOWER_FILL_HEIGHTS.y, aboveBase);
    // Deep in a cloud the sun's light has been scattered every way, and is white.
    float within = square(saturate(1.0 - metres / max(clouds.clearing, 1e-3)));
    scattered += within * INNER_LIGHT.x / (1.0 + INNER_LIGHT.y * opticalDepth);

    float aloft = square(ramp(clouds.altitude, clouds.cirrusAltitude, position.y));
    vec3 radiance = scattered * (clouds.sunlight + aloft * clouds.highSunlight)
        + ambientAt(clouds, height, openness);
    radiance *= gloomAt(clouds, position, height, bias);
    return compressHighlights(radiance + CLOUD_EXTRA_LIGHT(position));
}

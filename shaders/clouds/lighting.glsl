// The light that leaves a point in a cloud toward the eye.
#include "clouds/density.glsl"
#include "lava/glow.glsl"
#include "sky/lights.glsl"
#include "terrain/volcano.glsl"

const float FIRST_LIGHT_STEP_M = 70.0;
const float LIGHT_REACH_M = 1800.0;
const float RIM_FADE_M = 45000.0;
const vec3 CLEAR_OVER_OVERCAST = vec3(0.22, 0.36, 0.62);
const float THICKEST = 0.06;  // depths are capped, as light soon finds a way round a dense core

// Beer's law needs the optical depth toward the light: a few widening steps, ever less detailed.
float depthTowardKey(vec3 position, float bias) {
    float growth = pow(LIGHT_REACH_M / FIRST_LIGHT_STEP_M, 1.0 / float(LIGHT_STEPS - 1));
    float from = 0.0;
    float to = FIRST_LIGHT_STEP_M;
    float depth = 0.0;
    for (int i = 0; i < LIGHT_STEPS; i++) {
        vec3 there = position + toKey * mix(from, to, 0.5);
        float inside = cloudDepth(there, bias, max(cloudOctaves - i / 2, min(cloudOctaves, 2)));
        depth += THICKEST * ease(-0.02 - 0.02 * float(i), 0.06 + 0.03 * float(i), inside) * (to - from);
        from = to;
        to *= growth;
    }
    return CLOUD_EXTINCTION * depth;
}

// Each further bounce is dimmer, goes deeper and forgets more of its direction (Wrenninge 2013).
float keyScattered(float opticalDepth, float cosine) {
    float once = mix(henyeyGreenstein(cosine, 0.72), henyeyGreenstein(cosine, -0.25), 0.45);
    return 0.6 * once * exp(-opticalDepth)
        + 0.8 * henyeyGreenstein(cosine, 0.2) * exp(-0.4 * opticalDepth)
        + 0.35 / (4.0 * PI) / (1.0 + 0.5 * opticalDepth);
}

// A very bright rim would break into beads when the cloud picture is enlarged.
vec3 squeezed(vec3 radiance) {
    const float KNEE = 0.9;
    const float HEADROOM = 1.4;
    float excess = max(luminance(radiance) - KNEE, 0.0);
    return radiance * (KNEE + excess / (1.0 + excess / HEADROOM)) / (KNEE + excess);
}

vec3 cloudRadiance(vec3 position, vec3 direction, float bias, Lights lights) {
    // The bright rim of a far cloud is thinner than a pixel, and would sparkle.
    float opticalDepth = depthTowardKey(position, bias) + length(position.xz) / RIM_FADE_M;
    vec3 key = lights.keyAloft * keyScattered(opticalDepth, dot(direction, toKey));

    float height = saturate(layerHeight(position.y));
    float overhead = cloudDepth(position + vec3(0.0, 130.0, 0.0), bias, min(cloudOctaves, 4));
    float open = 1.0 / (1.0 + 9.0 * max(overhead + 0.05, 0.0));
    vec3 ambient = lights.sky * (0.22 + 0.95 * open) * (0.75 + 0.3 * height);
    // `lights.sky` is what the ground gets. Above an overcast the sky is still a dark blue.
    float overOvercast = ramp(0.35, 0.9, cloudsCoverage) * ramp(0.1, 0.5, height);
    ambient *= mix(vec3(1.0), CLEAR_OVER_OVERCAST, overOvercast);
    key *= 0.75 + 0.75 * open;

    Volcano volcano = volcanoNear(position.xz);
    vec3 fromCrater = vec3(volcano.offset, position.y - volcano.height) / (0.13 * volcano.radius);
    float fire = min(2.0 * lavaAmount, 1.0) / square(1.0 + dot(fromCrater, fromCrater));
    return squeezed(key + ambient + 0.15 * fire * (1.0 - height) * lavaLight());
}

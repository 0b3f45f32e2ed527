// A rough guess at the cloud in front of something, for things that are drawn after the clouds.
#include "clouds/density.glsl"
#include "common/camera.glsl"

const int VEIL_SAMPLES = 5;
const float VEIL_EXTINCTION = 0.02;  // low, so that nothing vanishes where no cloud was drawn

// The share of light that gets through.
float throughClouds(vec3 direction, float metres) {
    vec2 span = min(layerSpan(cameraHeight, direction.y), max(metres, 0.0));
    float bias = cloudiness(direction.xz * span.y);
    float depth = 0.0;
    for (int i = 0; i < VEIL_SAMPLES && span.y > span.x; i++) {
        float at = mix(span.x, span.y, (float(i) + 0.5) / float(VEIL_SAMPLES));
        float inside = cloudDepth(fromCamera(direction * at), bias, min(cloudOctaves, 2));
        depth += max(inside - 0.03, 0.0);
    }
    return exp(-VEIL_EXTINCTION * depth * (span.y - span.x) / float(VEIL_SAMPLES));
}

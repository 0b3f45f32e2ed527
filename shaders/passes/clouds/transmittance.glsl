// A rough guess at the cloud in front of something, for things that are drawn after the clouds.
#include "clouds/density.glsl"
#include "passes/clouds/layer.glsl"
#include "passes/common/camera.glsl"

const int ROUGH_SAMPLES = 5;
const float ROUGH_EXTINCTION = 0.02;  // low, so that nothing vanishes where no cloud was drawn

// The share of light that gets through.
float roughCloudTransmittance(vec3 direction, float metres) {
    vec2 span = min(cloudLayerSpan(sceneClouds(), cameraHeight, direction.y), max(metres, 0.0));
    float bias = cloudBias(sceneClouds(), direction.xz * span.y);
    float depth = 0.0;
    for (int i = 0; i < ROUGH_SAMPLES && span.y > span.x; i++) {
        float at = mix(span.x, span.y, (float(i) + 0.5) / float(ROUGH_SAMPLES));
        float inside = cloudDensity(sceneClouds(), fromCamera(direction * at), bias, min(cloudOctaves, 2));
        depth += max(inside - 0.03, 0.0);
    }
    return exp(-ROUGH_EXTINCTION * depth * (span.y - span.x) / float(ROUGH_SAMPLES));
}

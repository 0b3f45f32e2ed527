// A cheap estimate of the clouds' transmittance, for things that are drawn after them.
#include "clouds/density.glsl"
#include "passes/clouds/layer.glsl"
#include "passes/common/camera.glsl"

const int ROUGH_SAMPLES = 5;
const float ROUGH_EXTINCTION = 0.02;  // low, so that nothing vanishes where no cloud was drawn

// Over `metres` along a unit `direction` from the camera.
float roughCloudTransmittance(vec3 direction, float metres) {
    vec2 span = min(cloudLayerSpan(sceneClouds(), cameraHeight, direction.y), max(metres, 0.0));
    float bias = cloudBias(sceneClouds(), direction.xz * span.y);
    float densitySum = 0.0;
    for (int i = 0; i < ROUGH_SAMPLES && span.y > span.x; i++) {
        float at = mix(span.x, span.y, (float(i) + 0.5) / float(ROUGH_SAMPLES));
        float density = cloudDensity(
            sceneClouds(), fromCamera(direction * at), bias, min(cloudOctaves, 2));
        densitySum += max(density - 0.03, 0.0);
    }
    return exp(-ROUGH_EXTINCTION * densitySum * (span.y - span.x) / float(ROUGH_SAMPLES));
}

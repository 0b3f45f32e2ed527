// Wisps: a second, low layer of small and ragged clouds, which lies among the ridges.
#include "passes/clouds/layer.glsl"

const int WISPS_PER_CLOUD = 2;  // whole, so that the main layer's cells and offsets serve

Clouds wispsUnder(Clouds clouds) {
    clouds.coverage = wispLayer.x;
    clouds.type = 0.4;
    clouds.typeSwing = 0.0;
    clouds.fronts = 0.0;
    clouds.altitude = wispLayer.y;
    clouds.thickness = wispLayer.z;
    clouds.scale /= float(WISPS_PER_CLOUD);
    clouds.cell *= WISPS_PER_CLOUD;
    clouds.offset *= float(WISPS_PER_CLOUD);
    clouds.clusterCell *= WISPS_PER_CLOUD;
    clouds.clusterOffset *= float(WISPS_PER_CLOUD);
    clouds.streetPhase *= float(WISPS_PER_CLOUD);
    clouds.seed += 32u;
    clouds.softness = 3.0;
    clouds.steps = clouds.steps * 2 / 5;
    clouds.lightSteps = max(clouds.lightSteps - 2, 2);
    clouds.crispness = min(clouds.crispness, 2.5);
    return clouds;
}

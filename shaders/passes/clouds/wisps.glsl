// Wisps: a second, low layer of small and ragged clouds, which lies among the ridges.
#include "passes/clouds/layer.glsl"

const int WISPS_PER_CLOUD = 2;  // whole, so that the main layer's cells and offsets serve
const float WISP_SOFTNESS = 12.0;  // the land shows through
const vec2 WISP_LIGHT = vec2(0.55, 0.75);  // what ridges and higher clouds leave of the sun and sky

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
    clouds.softness = WISP_SOFTNESS;
    clouds.steps = clouds.steps * 2 / 5;
    clouds.lightSteps = max(clouds.lightSteps - 2, 2);
    clouds.crispness = 1.0;
    clouds.sunlight *= WISP_LIGHT.x;
    clouds.skylight *= WISP_LIGHT.y;
    return clouds;
}

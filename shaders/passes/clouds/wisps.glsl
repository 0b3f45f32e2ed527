// Wisps: a second, low layer of small and ragged clouds, which lies among the ridges.
#include "passes/clouds/layer.glsl"

const int WISPS_PER_CLOUD = 2;  // whole, so that the main layer's cells and offsets serve
const float WISP_SOFTNESS = 12.0;  // the land shows through
const float WISP_LIGHT = 0.64;  // what ridges and higher clouds leave of it

// The CPU scales the offsets: a GPU keeps a uniform once, but a product once for each ray.
Clouds wispsUnder(Clouds clouds) {
    clouds.coverage = wispLayer.x;
    clouds.type = 0.4;
    clouds.typeSwing = 0.0;
    clouds.fronts = 0.0;
    clouds.altitude = wispLayer.y;
    clouds.thickness = wispLayer.z;
    clouds.scale = wispField.w;
    clouds.cell *= WISPS_PER_CLOUD;
    clouds.offset = wispOffset;
    clouds.clusterCell *= WISPS_PER_CLOUD;
    clouds.clusterOffset = wispField.xy;
    clouds.streetPhase = wispField.z;
    clouds.seed += 32u;
    clouds.softness = WISP_SOFTNESS;
    clouds.steps = clouds.steps * 2 / 5;
    clouds.lightSteps = max(clouds.lightSteps - 2, 2);
    clouds.crispness = 1.0;
    return clouds;
}

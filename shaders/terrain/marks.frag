// Sorts the ground's pixels into a depth buffer, so that lava and clouds run on those that need them.
// llvmpipe skips a pixel that fails the depth test, but not one that is discarded.
#include "clouds/layer.glsl"
#include "common/plane.glsl"
#include "terrain/stored.glsl"

uniform float lavaDoubt;  // for each metre of depth: the stored distance may be part of a cell out

// render/marks.py tests against these.
const float MAY_BE_LAVA = 0.25;
const float IN_CLOUD_LAYER = 0.75;
const float NEITHER = 1.0;

void main() {
    vec4 geometry = storedGeometry();
    bool nearLava = geometry.y < lavaDoubt * geometry.x + 12.0;
    bool high = cameraHeight + ray.y * geometry.x > cloudsAltitude;
    float mark = nearLava ? MAY_BE_LAVA : high ? IN_CLOUD_LAYER : NEITHER;
    gl_FragDepth = geometry.x > 0.0 ? mark : NEITHER;
}

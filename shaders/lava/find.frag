// Marks in a depth buffer the pixels that may show lava, so that lava.frag runs on those alone.
// llvmpipe skips a pixel that fails the depth test, but not one that is discarded.
#include "common/camera.glsl"
#include "terrain/stored.glsl"

uniform float lavaDoubt;  // for each metre of depth: the stored distance may be part of a cell out

void main() {
    vec4 geometry = storedGeometry();
    if (geometry.x == 0.0 || geometry.y > lavaDoubt * geometry.x + 12.0) {
        discard;
    }
}

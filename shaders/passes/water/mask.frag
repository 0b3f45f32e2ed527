// The sea in the mask view.
#include "passes/common/plane.glsl"
#include "passes/common/sea.glsl"
#include "passes/common/solid.glsl"

void main() {
    if (depthOfSea(ray) * length(ray.xz) > viewReach) {
        discard;
    }
    writeSolid(vec3(0.0, 0.0, 1.0), vec3(0.0, 1.0, 0.0));
    solidDepth = depthOfSea(ray);
}

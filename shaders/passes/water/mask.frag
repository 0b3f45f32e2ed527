// The sea in the mask view.
#include "passes/common/plane.glsl"
#include "passes/common/sea.glsl"

out vec4 colour;

void main() {
    if (depthOfSea(ray) * length(ray.xz) > viewReach) {
        discard;
    }
    colour = vec4(0.0, 0.0, 1.0, 1.0);
}

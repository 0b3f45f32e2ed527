// The sea in the mask view.
#include "common/plane.glsl"
#include "common/sea.glsl"

out vec4 colour;

void main() {
    if (depthOfSea(ray) * length(ray.xz) > viewReach) {
        discard;
    }
    colour = vec4(0.0, 0.0, 1.0, 1.0);
}

// A blade is a few pixels wide, so its vertices do all of the lighting.
#include "passes/common/solid.glsl"

in vec3 radiance;

void main() {
    writeSolid(radiance, vec3(0.0, 1.0, 0.0));
}

// Writes the ground's depth and traits. Small triangles waste much of each 2 x 2 quad of pixels, so
// the shading is deferred to passes/terrain/ground.frag, which runs once in each pixel.
#include "passes/common/solid.glsl"

in vec2 pastMargins;

void main() {
    writeSolid(vec3(0.0), vec3(0.0));
    solidTraits.xy = step(pastMargins, vec2(0.0));
}

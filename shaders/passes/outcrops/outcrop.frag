// Writes an outcrop into the G-buffer. passes/terrain/ground.frag then shades it as part of the
// ground, with the same rock, lichen and snow, so that the two meet with no seam.
#include "passes/common/solid.glsl"
#include "passes/outcrops/face.glsl"

const vec3 GROUND_MASK = vec3(0.0, 1.0, 0.0);

void main() {
    writeSolid(MASK == 1 ? GROUND_MASK : 0.5 + 0.5 * faceNormal(), faceNormal());
    solidTraits.zw = vec2(occlusion, stone.a);
}

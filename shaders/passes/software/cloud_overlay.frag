// As passes/clouds/overlay.frag, but only over the surfaces that a cloud can be in front of.
#include "passes/clouds/overlay.glsl"

out vec4 colour;

bool mayBeClouded() {
    float depth = depthOfSurface();
    return depth < NEVER_M && meetsCloudHeights(cameraHeight + ray.y * depth);
}

void main() {
    if (!mayBeClouded()) {
        discard;
    }
    colour = cloudOverlay();
}

// Composites the cloud buffer over all that is solid: land, water, lava and plants.
// The blend is scene * alpha + colour.
#include "passes/clouds/overlay.glsl"

out vec4 colour;

void main() {
    colour = cloudOverlay();
}

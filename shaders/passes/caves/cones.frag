// Cone-marching prepass: one wide cone for each block of rays, which then start where it stopped.
#define STRIDE 1.2
#define CAUTION 0.6
#include "passes/caves/march.glsl"

uniform float coneAngle;

in vec2 uv;
out vec4 depth;

void main() {
    depth = vec4(marchCave(normalize(rayThrough(uv)), 0.0, coneAngle, CONE_STEPS).x);
}

// Marches one ray in four of the cloud buffer each frame; passes/clouds/resolve.frag gathers them.
#include "passes/clouds/rays.glsl"

// The occluders hold the furthest ground near each ray, so a ridge gets no clear halo round it.
void main() {
    marchClouds(cloudRay(), textureLod(occluderDepth, uv + marchShift, 0.0).x);
}

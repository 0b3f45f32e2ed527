// As passes/clouds/march.frag, but before this frame's ground is drawn, so with the last frame's
// occluders. A ridge is looked for again where it was before the camera moved, as the ray may have
// come out from behind it since.
#include "passes/clouds/rays.glsl"

void main() {
    vec3 through = cloudRay();
    vec3 turned = project(reprojection, through * NEVER_M);
    float depthPerLast = NEVER_M / max(turned.z, 1.0);
    float depth = min(occluderAt(turned) * depthPerLast, NEVER_M);
    vec3 moved = project(reprojection, through * depth);
    marchClouds(through, depth + max(occluderAt(moved) - moved.z, 0.0) * depthPerLast);
}

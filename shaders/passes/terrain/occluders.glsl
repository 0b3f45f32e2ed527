// How far one can see, from the small depth image that passes/terrain/occluders.frag drew.
#include "passes/common/sea.glsl"

uniform sampler2D occluderDepth;  // has no filter

// The linear depth of the ground at a point from project(). NEVER_M for sky, or off the screen.
float occluderAt(vec3 projected) {
    return onScreen(projected) ? textureLod(occluderDepth, projected.xy, 0.0).x : NEVER_M;
}

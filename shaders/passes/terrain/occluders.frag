// Shrinks the ground's depth: each texel holds the farthest ground in and just round it.
#include "passes/terrain/linear_depth.glsl"

uniform vec2 occluderTexel;

const float REACH_TEXELS = 0.9;

in vec2 uv;
out float farthest;

void main() {
    vec2 reach = REACH_TEXELS * occluderTexel;
    vec2 across = vec2(-reach.x, reach.y);
    farthest = max(depthOfGround(uv), max(
        max(depthOfGround(uv + reach), depthOfGround(uv - reach)),
        max(depthOfGround(uv + across), depthOfGround(uv - across))));
}

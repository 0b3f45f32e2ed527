// Shrinks the ground's depth: each texel holds the farthest ground in and just round it.
#include "passes/common/g_buffer.glsl"

uniform vec2 occluderTexel;

const float REACH_TEXELS = 0.9;

in vec2 uv;
out float farthest;

void main() {
    vec2 reach = REACH_TEXELS * occluderTexel;
    vec2 across = vec2(-reach.x, reach.y);
    farthest = max(depthOfScene(uv), max(
        max(depthOfScene(uv + reach), depthOfScene(uv - reach)),
        max(depthOfScene(uv + across), depthOfScene(uv - across))));
}

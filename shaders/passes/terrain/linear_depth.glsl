// The ground's linear depth in each pixel, as passes/terrain/chunk.frag wrote it.
#include "common/maths.glsl"
#include "passes/common/sea.glsl"

// 0 where there is no ground, and negative near lava. See depth_flags.glsl for its last bits.
// It has no filter.
uniform sampler2D groundDepth;

float signedDepthHere() {
    return textureLod(groundDepth, gl_FragCoord.xy / targetSize, 0.0).x;
}

float depthHere() {
    return abs(signedDepthHere());
}

// The normal of the mesh's triangle, given this pixel's offset from the camera.
vec3 facetNormal(vec3 offset) {
    return unitOrZero(cross(dFdx(offset), dFdy(offset)));
}

float depthOfGround(vec2 uv) {
    float depth = textureLod(groundDepth, uv, 0.0).x;
    return depth != 0.0 ? abs(depth) : NEVER_M;
}

// Fills the lava library's parameters from this frame's uniforms.
#include "lava-flow/emission.glsl"
#include "passes/common/environment.glsl"

uniform float lavaWarp;
uniform float lavaSize;
uniform float lavaPower;
uniform uint lavaSeed;
uniform ivec3 lavaCell;
uniform vec3 lavaOffset;

const float NEAR_GLOW = 0.1;
const vec2 NEAR_GLOW_M = vec2(80.0, 1200.0);

LavaFlow sceneLava() {
    LavaFlow flow = defaultLavaFlow();
    flow.warp = lavaWarp;
    flow.size = lavaSize;
    flow.power = lavaPower;
    flow.tint = lavaTint;
    flow.seed = lavaSeed;
    flow.cell = lavaCell;
    flow.offset = lavaOffset;
    return flow;
}

// The radiance of a white surface this many metres from lava.
vec3 lavaGlow(float toLava) {
    return lavaLight(sceneLava()) * lavaFalloff(toLava);
}

// The same, `metres` from the camera. From afar a flow is a glowing band, and its halo belongs to
// it. From close by its edge is cold crust, which lights little.
vec3 lavaGlowSeenFrom(float toLava, float metres) {
    return lavaGlow(toLava) * mix(NEAR_GLOW, 1.0, ramp(NEAR_GLOW_M.x, NEAR_GLOW_M.y, metres));
}

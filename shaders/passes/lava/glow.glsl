// Fills the lava library's parameters from this frame's uniforms.
#include "lava-flow/emission.glsl"
#include "passes/common/environment.glsl"

uniform float lavaWarp;
uniform float lavaSize;
uniform float lavaPower;
uniform uint lavaSeed;
uniform ivec3 lavaCell;
uniform vec3 lavaOffset;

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

// Deferred shading of all the ground that is above the sea.
#include "passes/common/g_buffer.glsl"
#include "passes/common/plane.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/terrain/shading.glsl"

out vec4 colour;

void main() {
    vec3 offset = ray * max(depthHere(), 0.01);  // a quad on a ridge may hold some sky
    vec4 shaded = shadeGround(
        offset, dFdx(offset), dFdy(offset), solidShadow(offset), passedLights());
    colour = vec4(shaded.rgb, 0.0);
}

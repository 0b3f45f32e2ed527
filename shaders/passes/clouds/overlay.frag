// Composites the cloud buffer over all that is solid: land, water, lava and plants.
// The blend is scene * alpha + colour.
#include "passes/clouds/in_front.glsl"
#include "passes/common/plane.glsl"
#include "passes/post/emit.glsl"
#include "passes/terrain/linear_depth.glsl"

out vec4 colour;

void main() {
    float depth = depthHere();
    float metres = min(depth > 0.0 ? depth : NEVER_M, depthOfSea(ray)) * length(ray);
    CloudInFront front = cloudInFront(uv, normalize(ray), metres, SOLID, passedLights());
    vec3 light = emit(front.cloud.rgb, front.cloud.a) * front.shafts.a + front.shafts.rgb;
    colour = vec4(light, transmittanceOf(front));
}

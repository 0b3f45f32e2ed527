// Composites the cloud buffer over land and sea, where the clouds are in front.
// The blend is scene * alpha + colour.
#include "passes/clouds/layer.glsl"
#include "passes/clouds/shafts.glsl"
#include "passes/common/plane.glsl"
#include "passes/post/emit.glsl"
#include "passes/terrain/linear_depth.glsl"

uniform sampler2D cloudBuffer;
uniform sampler2D marchedRange;
uniform vec2 marchShift;

out vec4 colour;

void main() {
    float depth = depthHere();
    float surface = min(depth > 0.0 ? depth : NEVER_M, depthOfSea(ray)) * length(ray);
    vec4 range = textureLod(marchedRange, uv - marchShift, 0.0);
    float inFront = ramp(0.7, 0.92, surface * range.y / (1e3 * range.x + 1e-6));
    // Rays that end on a ridge say nothing of how far off the cloud beside them is.
    inFront *= step(cloudLayerSpan(sceneClouds(), cameraHeight, normalize(ray).y).x, surface);
    vec4 cloud = textureLod(cloudBuffer, uv, 0.0) * inFront;
    colour = vec4(emit(cloud.rgb, cloud.a), 1.0 - cloud.a);
#if SHAFT_STEPS
    vec4 shaft = shafts(normalize(ray), airBefore(surface, range.zw), passedLights());
    colour = colour * shaft.a + vec4(shaft.rgb, 0.0);
#endif
}

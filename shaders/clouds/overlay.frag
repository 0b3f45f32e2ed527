// Lays the cloud picture over land and sea, where the clouds are the nearer.
// The blend is scene * alpha + colour.
#include "clouds/layer.glsl"
#include "clouds/shafts.glsl"
#include "common/plane.glsl"
#include "post/emit.glsl"
#include "terrain/stored.glsl"

uniform sampler2D cloudPicture;
uniform sampler2D marchedRange;
uniform vec2 marchShift;

out vec4 colour;

void main() {
    float depth = depthHere();
    float surface = min(depth > 0.0 ? depth : NEVER_M, depthOfSea(ray)) * length(ray);
    vec4 range = textureLod(marchedRange, uv - marchShift, 0.0);
    float inFront = ramp(0.7, 0.92, surface * range.y / (1e3 * range.x + 1e-6));
    // Rays that end on a ridge say nothing of how far off the cloud beside them is.
    inFront *= step(layerSpan(cameraHeight, normalize(ray).y).x, surface);
    vec4 cloud = textureLod(cloudPicture, uv, 0.0) * inFront;
    colour = vec4(emit(cloud.rgb, cloud.a), 1.0 - cloud.a);
#if SHAFT_STEPS
    vec4 shaft = shafts(normalize(ray), airBefore(surface, range.zw), passedLights());
    colour = colour * shaft.a + vec4(shaft.rgb, 0.0);
#endif
}

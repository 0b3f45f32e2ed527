// The cloud and the god rays between the camera and a point. Everything that is drawn fades
// through this one function: solid things in passes/clouds/overlay.frag, and smoke and embers,
// which have no depth of their own, as they are blended in.
#include "passes/clouds/layer.glsl"
#include "passes/clouds/shafts.glsl"
#include "passes/common/camera.glsl"

uniform sampler2D cloudBuffer;
uniform sampler2D marchedRange;
uniform vec2 marchShift;

struct CloudInFront {
    vec4 cloud;  // radiance times opacity, and opacity
    vec4 shafts;  // light to add, and the share to keep
};

// The buffer holds one mean distance for each ray, and its cloud fades in between two shares of
// that distance. Rays stop at the ground, so what they met is mostly in front of anything solid.
const vec2 SOLID = vec2(0.7, 0.92);
const vec2 TRANSLUCENT = vec2(0.9, 1.15);

// Whether the way to a point at this height passes any height that cloud can be at.
bool meetsCloudHeights(float height) {
    return max(height, cameraHeight) > cloudHeights.x && min(height, cameraHeight) < cloudHeights.y;
}

CloudInFront cloudInFront(vec2 screenUv, vec3 direction, float metres, vec2 fade, Lights lights) {
    vec4 range = textureLod(marchedRange, screenUv - marchShift, 0.0);
    float share = ramp(fade.x, fade.y, metres * range.y / (1e3 * range.x + 1e-6));
    // Rays that end on a ridge say nothing of how far off the cloud beside them is.
    bool reached = meetsCloudHeights(cameraHeight + direction.y * metres);

    CloudInFront front;
    front.cloud = textureLod(cloudBuffer, screenUv + jitter, 0.0) * (reached ? share : 0.0);
    front.shafts = vec4(0.0, 0.0, 0.0, 1.0);
#if SHAFT_STEPS
    front.shafts = shafts(direction, airBefore(metres, range.zw), lights);
#endif
    return front;
}

// The share of a point's own light that arrives.
float transmittanceOf(CloudInFront front) {
    return (1.0 - front.cloud.a) * front.shafts.a;
}

// The cloud and the god rays between the camera and a point. Everything that is drawn fades
// through this one function: solid things in passes/clouds/overlay.frag, and smoke and embers,
// which have no depth of their own, as they are blended in.
#include "passes/clouds/layer.glsl"
#include "passes/clouds/shafts.glsl"
#include "passes/common/camera.glsl"
#include "passes/weather/flash.glsl"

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

const vec2 ALL_ALONG = vec2(0.0, 2.0);
const vec2 INSIDE_CLOUD_M = vec2(700.0, 250.0);

float rainingRound() {
    return min(4.0 * weatherPrecipitation, 1.0) * step(cameraHeight, cloudsAltitude);
}

// Whether the way to a point at this height passes any height that cloud can be at.
bool meetsCloudHeights(float height) {
    return max(height, cameraHeight) > cloudHeights.x && min(height, cameraHeight) < cloudHeights.y;
}

CloudInFront cloudInFront(vec2 screenUv, vec3 direction, float metres, vec2 fade, Lights lights) {
    vec4 range = textureLod(marchedRange, screenUv - marchShift, 0.0);
    float toCloud = (1e3 * range.x + 1e-6) / (range.y + 1e-9);
    // Rain, or a cloud that the camera is in, begins at the camera.
    float around = max(ramp(INSIDE_CLOUD_M.x, INSIDE_CLOUD_M.y, toCloud), rainingRound());
    fade = mix(fade, ALL_ALONG, around);
    float share = ramp(fade.x, fade.y, metres / toCloud);
    share *= mix(1.0, 2.0 - share, around);
    // Rays that end on a ridge say nothing of how far off the cloud beside them is.
    bool reached = meetsCloudHeights(cameraHeight + direction.y * metres);

    CloudInFront front;
    front.cloud = textureLod(cloudBuffer, screenUv + jitter, 0.0) * (reached ? share : 0.0);
    front.cloud.rgb = withLightning(front.cloud, direction * toCloud, lights);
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

// The cloud in front of whatever is solid in this pixel.
#include "passes/clouds/in_front.glsl"
#include "passes/common/g_buffer.glsl"
#include "passes/common/plane.glsl"
#include "passes/post/emit.glsl"

float depthOfSurface() {
    return min(depthOfScene(uv), depthOfSea(ray));
}

// Light to add (rgb), and the share of the scene's own to keep (a).
vec4 cloudOverlay() {
    float metres = depthOfSurface() * length(ray);
    CloudInFront front = cloudInFront(uv, normalize(ray), metres, SOLID, passedLights());
    vec3 light = emit(front.cloud.rgb, front.cloud.a) * front.shafts.a + front.shafts.rgb;
    return vec4(light, transmittanceOf(front) * flashOnLand(normalize(ray) * metres));
}

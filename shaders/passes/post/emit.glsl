// The colour that a pass writes. With HDR it is linear radiance, tone mapped at the end of the
// frame. Without, each pass tone maps its own output, which saves a full-screen pass.
#include "passes/post/tone_map.glsl"

vec3 emit(vec3 light) {
    return HDR == 1 ? light : toneMapped(light);
}

// The same for premultiplied alpha.
vec3 emit(vec3 light, float opacity) {
    return HDR == 1 ? light : opacity * toneMapped(light / max(opacity, 1e-3));
}

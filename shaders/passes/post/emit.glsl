// What a pass writes for its light. With HDR that is the light itself, to be toneMapped once all is
// drawn. Without, each pass develops its own straight into the picture, which saves a whole pass.
#include "passes/post/tone_map.glsl"

vec3 emit(vec3 light) {
    return HDR == 1 ? light : toneMapped(light);
}

// The same for light that has been multiplied by its opacity.
vec3 emit(vec3 light, float opacity) {
    return HDR == 1 ? light : opacity * toneMapped(light / max(opacity, 1e-3));
}

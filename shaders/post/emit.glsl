// What a pass writes for its light. With HDR that is the light itself, to be developed once all is
// drawn. Without, each pass develops its own straight into the picture, which saves a whole pass.
#include "post/film.glsl"

vec3 emit(vec3 light) {
    return HDR == 1 ? light : developed(light);
}

// The same for light that has been multiplied by its opacity.
vec3 emit(vec3 light, float opacity) {
    return HDR == 1 ? light : opacity * developed(light / max(opacity, 1e-3));
}

// Light shafts: haze that lies in the shadow of a cloud is darker than the haze beside it.
#include "sky/air.glsl"
#include "sky/lights.glsl"

const float SHAFT_CONTRAST = 0.8;
const float SHAFT_REACH_M = 22000.0;

// What is left of a pixel's light, given the share of its ray that is `shaded`.
// The further the surface, the more of the pixel is haze.
float shaftLight(vec3 direction, float metres, float shaded) {
    float hazy = sqrt(min(metres / SHAFT_REACH_M * (0.2 + 0.2 * skyHaze), 0.8));
    float towardKey = square(0.5 + 0.5 * dot(direction, toKey));
    return max(1.0 - SHAFT_CONTRAST * shaded * hazy * (0.3 + 1.1 * towardKey), 0.2);
}

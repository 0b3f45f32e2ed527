// Tone mapping: from linear radiance, in which 1 is about white, to a display's colour.
#include "common/maths.glsl"

// A toe that deepens shadows, and a shoulder that rolls bright colours off toward white.
vec3 filmicCurve(vec3 light) {
    light = mix(light, vec3(luminance(light)), 0.03);
    vec3 lifted = light * (light + 0.016);
    return lifted / (0.97 * lifted + 0.35 * light + 0.033);
}

// Within 1% of the sRGB curve above the deepest shadows, without a pow().
vec3 encodeSrgb(vec3 linear) {
    return 1.138 * sqrt(linear) - 0.138 * linear;
}

// The inverse of those two, but for the loss of saturation: the light that is shown as this colour.
vec3 lightOfDisplay(vec3 shown) {
    vec3 root = (1.138 - sqrt(1.295 - 0.552 * min(shown, 1.0))) / 0.276;
    vec3 curved = root * root;
    vec3 a = 1.0 - 0.97 * curved;
    vec3 b = 0.016 * a - 0.35 * curved;
    return (sqrt(b * b + 4.0 * 0.033 * a * curved) - b) / (2.0 * a);
}

// Dither from 0 to 1, which differs between neighbouring pixels: the R2 sequence (Roberts 2018).
float pixelDither(vec2 pixel) {
    return fract(dot(pixel, vec2(0.7548777, 0.5698403)));
}

// With half a level of dither, which hides banding.
vec3 displayColour(vec3 light, vec2 pixel) {
    return encodeSrgb(filmicCurve(light)) + (pixelDither(pixel) - 0.5) / 255.0;
}

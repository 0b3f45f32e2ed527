// Turns light into the colour of a pixel: exposure, a film curve and dither.
#include "common/maths.glsl"

uniform float exposure;

// A toe that deepens shadows, and a shoulder that rolls bright colours off toward white.
vec3 film(vec3 light) {
    light = mix(light, vec3(luminance(light)), 0.03);
    vec3 lifted = light * (light + 0.014);
    return lifted / (0.97 * lifted + 0.35 * light + 0.033);
}

// Within 1% of the sRGB curve above the deepest shadows, without a pow().
vec3 encode(vec3 linear) {
    return 1.138 * sqrt(linear) - 0.138 * linear;
}

vec3 developed(vec3 light) {
    // The R2 sequence (Roberts 2018) is an even dither that needs no texture.
    float grain = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
    return encode(film(light * exposure)) + grain / 255.0;
}

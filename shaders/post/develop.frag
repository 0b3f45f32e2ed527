// Turns light into a picture: heat shimmer, edge smoothing, bloom, a film curve and dither.
#include "common/maths.glsl"

uniform sampler2D picture;
uniform sampler2D bloom;
uniform vec2 texel;
uniform float bloomStrength;
uniform float exposure;
uniform float shimmerPhase;

const float SHIMMER = 0.0016;  // of the screen's height, over solid lava

in vec2 uv;
out vec4 colour;

float wave(float turns) {
    return abs(4.0 * fract(turns) - 2.0) - 1.0;
}

// Hot air bends light. The bloom's alpha is the lava's coverage, blurred.
vec2 shimmer(float heat) {
    float rising = wave(47.0 * uv.y - 3.0 * shimmerPhase + 0.6 * wave(31.0 * uv.x + shimmerPhase));
    return SHIMMER * min(heat, 1.0) * rising * vec2(0.4, 1.0);
}

#if SMOOTH_EDGES
// Blurs along an edge and not across it, as FXAA does (Lottes 2011), but finds the edge in the
// 2x2 block's derivatives of one half-pixel-shifted tap, which saves all of FXAA's searching taps.
vec3 lightAt(vec2 place) {
    vec3 centre = textureLod(picture, place, 0.0).rgb;
    float brightness = sqrt(luminance(centre));
    vec2 along = vec2(-dFdy(brightness), dFdx(brightness));
    along *= 0.7 * texel / (length(along) + 0.04);
    return 0.5 * (textureLod(picture, place + along, 0.0).rgb + textureLod(picture, place - along, 0.0).rgb);
}
#else
vec3 lightAt(vec2 place) {
    return textureLod(picture, place, 0.0).rgb;
}
#endif

// A toe that deepens shadows, and a shoulder that rolls bright colours off toward white.
vec3 film(vec3 light) {
    light = mix(light, vec3(luminance(light)), 0.04);
    vec3 lifted = light * (light + 0.012);
    return lifted / (0.96 * lifted + 0.42 * light + 0.02);
}

// Within 1% of the sRGB curve above the deepest shadows, without a pow().
vec3 encode(vec3 linear) {
    return 1.138 * sqrt(linear) - 0.138 * linear;
}

void main() {
    vec4 glow = bloomStrength * textureLod(bloom, uv, 0.0);
    vec3 light = lightAt(uv + shimmer(4.0 * glow.a)) + glow.rgb;
    float vignette = 1.0 - 0.36 * dot(uv - 0.5, uv - 0.5);
    // The R2 sequence (Roberts 2018) is an even dither that needs no texture.
    float grain = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
    colour = vec4(encode(film(light * exposure * vignette)) + grain / 255.0, 1.0);
}

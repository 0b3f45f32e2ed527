// Turns light into a picture: heat shimmer, bloom, a film curve and dither.
#include "common/maths.glsl"

uniform sampler2D picture;
uniform sampler2D bloom;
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

void main() {
#if BLOOM
    vec4 glow = bloomStrength * textureLod(bloom, uv, 0.0);
    vec3 light = textureLod(picture, uv + shimmer(4.0 * glow.a), 0.0).rgb + glow.rgb;
#else
    vec3 light = texelFetch(picture, ivec2(gl_FragCoord.xy), 0).rgb;
#endif
    float vignette = 1.0 - 0.36 * dot(uv - 0.5, uv - 0.5);
    // The R2 sequence (Roberts 2018) is an even dither that needs no texture.
    float grain = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
    colour = vec4(encode(film(light * exposure * vignette)) + grain / 255.0, 1.0);
}

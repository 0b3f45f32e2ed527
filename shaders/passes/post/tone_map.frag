// The last pass: heat shimmer, bloom and tone mapping.
#include "passes/post/tone_map.glsl"

uniform sampler2D source;
uniform sampler2D bloom;
uniform float bloomStrength;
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

void main() {
    vec4 glow = bloomStrength * textureLod(bloom, uv, 0.0);
    vec3 light = textureLod(source, uv + shimmer(4.0 * glow.a), 0.0).rgb + glow.rgb;
    colour = vec4(toneMapped(light), 1.0);
}

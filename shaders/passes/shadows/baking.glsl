// The cascade being baked. The atlas uniforms already describe it in its new place.
#include "passes/shadows/atlas.glsl"

uniform vec4 baking;  // 1 for this cascade and 0 for the others
uniform float cascadeTexels;

float bakedTexel() {
    return dot(baking, cascadeWidth) / cascadeTexels;
}

vec2 bakedPosition() {
    vec2 texel = gl_FragCoord.xy - vec2(dot(baking, cascadeSlot) * cascadeTexels, 0.0);
    return vec2(dot(baking, cascadeEast), dot(baking, cascadeSouth))
        + (texel - 0.5 * cascadeTexels) * bakedTexel();
}

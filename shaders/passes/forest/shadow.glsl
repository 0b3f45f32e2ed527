// The shadows of trees: a shadow map of their impostors, seen from the key light.
#include "common/maths.glsl"

uniform mat4 toShadowMap;  // from an offset from the camera into the unit cube
uniform sampler2DShadow treeShadowMap;
uniform float shadowDepth;  // metres through that cube
uniform float shadowStrength;

const float LEAF_GLOW = 0.15;  // the share that leaves pass or bounce into their own shade

vec3 shadowMapUv(vec3 offset) {
    return (toShadowMap * vec4(offset, 1.0)).xyz;
}

// The share of the key light that gets past the trees. Toward the map's edge it becomes `guess`.
float treeShadow(vec3 mapUv, float biasMetres, float guess) {
    float lit = textureLod(treeShadowMap, mapUv - vec3(0.0, 0.0, biasMetres / shadowDepth), 0.0);
    vec3 fromMiddle = mapUv - 0.5;
    float weight = shadowStrength * ramp(0.25, 0.14, dot(fromMiddle, fromMiddle));
    return mix(guess, max(lit, LEAF_GLOW), weight);
}

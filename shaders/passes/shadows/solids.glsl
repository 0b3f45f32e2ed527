// The shadows of what stands on the ground or flies over it, from two shadow maps, each of cascades
// that lie side by side: one of the trees and outcrops near the camera, and one of models.
#include "common/maths.glsl"

const int MOST_MODEL_CASCADES = 4;

layout(std140) uniform ShadowFrames {
    mat3 toLightSpace;  // from an offset to metres right, up and onward, as the key light sees it
    vec4 treeMapBall;  // its middle in light space, and its radius
    vec4 nearTreeBall;  // the same for the near cascade, which holds leaves and not impostors
    float treeMapTexel;  // metres
    float treeShadowStrength;
    int modelCascadeCount;  // 0 if there are no models
    float modelMapDepth;  // metres through each cascade, along the light
    vec4 modelCascades[MOST_MODEL_CASCADES];  // middle (xy) in light space, radius, and texel
};
uniform sampler2DShadow treeShadowMap;
uniform sampler2DShadow modelShadowMap;

const float LEAF_GLOW = 0.1;  // the share that leaves pass or bounce into their own shade
const vec2 TREE_MAP_FADE = vec2(0.25, 0.14);  // squared distances from the middle of the unit cube
const float GROUND_BIAS_M = 0.3;
const float NEAR_BIAS_M = 0.22;
const vec2 NEAR_FADE = vec2(1.0, 0.45);  // squared distances from its middle, in its radii
// Shares of a cascade's radius. Finer ones end at the first, and the widest fades between the two.
const vec2 CASCADE_FADE = vec2(0.97, 0.8);
const float BIAS_TEXELS = 1.5;  // a surface looks this far out along its normal, to miss itself
const float FILTER_TEXELS = 0.5;

// From an offset to the unit cube.
vec3 inTreeMap(vec3 offset) {
    return (toLightSpace * offset - treeMapBall.xyz) / (2.0 * treeMapBall.w) + 0.5;
}

// The near cascade is as deep as the far one, so that a low sun throws far trees' shadows into it.
vec3 inNearTreeMap(vec3 offset) {
    vec2 across = ((toLightSpace * offset).xy - nearTreeBall.xy) / (2.0 * nearTreeBall.w);
    return vec3(across + 0.5, inTreeMap(offset).z);
}

float nearTreeShare(vec3 offset) {
    vec3 fromMiddle = (toLightSpace * offset - nearTreeBall.xyz) / nearTreeBall.w;
    return ramp(NEAR_FADE.x, NEAR_FADE.y, dot(fromMiddle, fromMiddle));
}

// The far cascade is slot 0.
float litInTreeMap(vec3 inMap, float slot, float biasMetres) {
    inMap = vec3(0.5 * (inMap.x + slot), inMap.y, inMap.z - biasMetres / (2.0 * treeMapBall.w));
    return textureLod(treeShadowMap, inMap, 0.0);
}

// The share of the key light that gets past the trees. Toward the map's edge it becomes `guess`.
// `biasMetres` is for the far cascade.
float treeShadow(vec3 offset, float biasMetres, float guess) {
    vec3 inMap = inTreeMap(offset);
    float lit = litInTreeMap(inMap, 0.0, biasMetres);
    float near = nearTreeShare(offset);
    if (near > 0.0) {
        lit = mix(lit, litInTreeMap(inNearTreeMap(offset), 1.0, NEAR_BIAS_M), near);
    }
    float weight = ramp(TREE_MAP_FADE.x, TREE_MAP_FADE.y, dot(inMap - 0.5, inMap - 0.5));
    return mix(guess, max(lit, LEAF_GLOW), treeShadowStrength * weight);
}

// From light space to -1..1 across a cascade and through it.
vec3 inModelCascade(vec4 cascade, vec3 inLight) {
    return vec3((inLight.xy - cascade.xy) / cascade.z, 2.0 * inLight.z / modelMapDepth);
}

// The share of the key light that gets past the models. Only a model need give its `normal`.
//
// A cascade is chosen by where a point lies across the light, whatever its depth along it. So a
// near aircraft has a sharp shadow on ground that is far below.
float modelShadow(vec3 offset, vec3 normal) {
    vec3 inLight = toLightSpace * offset;
    vec4 cascade = vec4(1.0);
    float slot = -1.0;
    float fade = 0.0;
    for (int i = modelCascadeCount - 1; i >= 0; i--) {
        vec2 across = abs(inModelCascade(modelCascades[i], inLight).xy);
        float inside = ramp(CASCADE_FADE.x, CASCADE_FADE.y, max(across.x, across.y));
        cascade = inside > 0.0 ? modelCascades[i] : cascade;
        slot = inside > 0.0 ? float(i) : slot;
        fade = max(fade, inside);
    }
    inLight += toLightSpace * normal * (BIAS_TEXELS * cascade.w);
    float shade = 0.0;
    for (int tap = 0; tap < 4 && fade > 0.0; tap++) {
        vec2 aside = FILTER_TEXELS * cascade.w * (2.0 * vec2(tap & 1, tap >> 1) - 1.0);
        vec3 inMap = 0.5 + 0.5 * inModelCascade(cascade, inLight + vec3(aside, -cascade.w));
        inMap.x = (inMap.x + slot) / float(modelCascadeCount);
        shade += 0.25 - 0.25 * textureLod(modelShadowMap, inMap, 0.0);
    }
    return 1.0 - fade * shade;
}

// Both, for the ground and the water.
float solidShadow(vec3 offset) {
    return treeShadow(offset, GROUND_BIAS_M, 1.0) * modelShadow(offset, vec3(0.0));
}

// The light of lava, and what it throws on things nearby.
#include "common/maths.glsl"
#include "lava-flow/flow.glsl"

const vec3 LAVA_LIGHT = vec3(2.6, 0.42, 0.05);
const float GLOW_HALVING_M = 45.0;
const float GLOW_REACH_M = 900.0;

vec3 lavaTinted(LavaFlow flow, vec3 light) {
    return max(light + flow.tint * light.r, 0.0);
}

// Black-body emission, from a heat of 0 (cold) through dull red and orange to 1 (yellow). Green and
// blue come in as ever higher powers of the heat, as they do in Planck's law.
vec3 lavaEmission(LavaFlow flow, float heat) {
    float squared = heat * heat;
    float cubed = squared * heat;
    vec3 colour = vec3(9.0, 0.25 + 2.4 * squared, 0.015 + 0.2 * cubed);
    return flow.power * cubed * lavaTinted(flow, colour);
}

// In daylight, below a power of 1, its light on other things fades faster than the lava does.
float lavaLightStrength(LavaFlow flow) {
    return flow.power * square(min(flow.power, 1.0));
}

// The radiance of a white surface at the lava's edge.
vec3 lavaLight(LavaFlow flow) {
    return lavaLightStrength(flow) * lavaTinted(flow, LAVA_LIGHT);
}

// The share of that light which is left this many metres from the edge.
float lavaFalloff(float toLava) {
    return square(ramp(GLOW_REACH_M, 0.0, toLava)) / (1.0 + max(toLava, 0.0) / GLOW_HALVING_M);
}

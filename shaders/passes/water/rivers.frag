// Shades the rivers and lakes of the drainage base over the ground, whose mesh lies at their level.
// The shore is found in each pixel, so a stream far thinner than a triangle still shows.
#include "passes/common/plane.glsl"
#include "passes/post/emit.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/terrain/linear_depth.glsl"
#include "passes/water/albedo.glsl"
#include "passes/water/current.glsl"
#include "passes/water/reflection.glsl"
#include "passes/water/specular.glsl"
#include "terrain/drainage.glsl"

uniform float flowPhase;

const float RAPIDS_SLOPE = 0.035;  // water begins to break on this slope
const float FALLS_SLOPE = 0.4;  // and is all white on this
const float OPEN_WATER_M = 150.0;  // from the shore, where the wind raises its full waves
const vec3 GRAVEL_ALBEDO = vec3(0.11, 0.1, 0.075);
const int BANK_STEPS = 3 + 3 * SURFACE_DETAIL;

out vec4 colour;

// How much of a pixel a band of water covers: a box filter, so that thin streams fade with
// distance and do not flicker.
float coverageOf(float toMiddle, float halfWidth, float footprint) {
    return saturate((halfWidth - toMiddle) / footprint + 0.5)
        - saturate((-halfWidth - toMiddle) / footprint + 0.5);
}

// How much of the sky in a direction the land hides, found in the ground's depth on screen.
float hiddenByLand(vec3 offset, vec3 direction) {
    float hidden = 0.0;
    float metres = 0.01 * length(offset) + 20.0;
    float growth = pow(9000.0 / metres, 1.0 / float(BANK_STEPS));
    for (int i = 0; i < BANK_STEPS; i++) {
        metres *= growth;
        vec3 seen = project(viewProjection, offset + direction * metres);
        float behind = seen.z - depthOfGround(seen.xy);
        hidden = max(hidden, ramp(-0.15 * metres, 0.1 * metres, behind) * step(behind, metres));
    }
    return hidden;
}

vec3 riverRadiance(vec3 offset, BaseSample base, float footprint) {
    Lights lights = passedLights();
    vec3 position = fromCamera(offset);
    vec3 direction = normalize(offset);
    float toWater = base.toMiddle - base.water.w;
    float depth = waterDepth(min(toWater, -min(0.5 * footprint, 0.6 * base.water.w)));
    vec2 fall = stratified(vec3(base.water.z, base.current)).yz;
    float steepness = length(fall);

    Waves waves = wavesAt(position.xz, footprint);
    float open = 0.15 + 0.85 * ramp(0.0, -OPEN_WATER_M, toWater);
    float flowing = ramp(1e-4, 1.5e-3, steepness);
    float rapids = sqrt(ramp(RAPIDS_SLOPE, FALLS_SLOPE, steepness));
    vec2 drift = -fall / (steepness + 1e-6) * flowing * (1.0 + 1.5 * rapids);
    vec3 ripples = carriedRipples(position.xz, drift, footprint, flowPhase);
    vec2 slope = open * waves.slope + flowing * (0.05 + 0.2 * rapids) * ripples.yz;
    float roughness = open * waves.roughness + 1e-3 + 0.03 * rapids;
    vec3 normal = normalOfSlope(slope + fall / (1.0 + 2.0 * steepness));

    float foam = rapids * ease(0.25, 0.95, rapids + 0.9 * ripples.x);
    vec3 clear = exp(-waterAbsorption * 3.0 * depth);
    vec3 albedo = mix(mix(deepWaterColour, GRAVEL_ALBEDO, clear), vec3(FOAM_ALBEDO), foam);
    vec4 cached = horizonMapAt(position.xz);
    float sunlit = keyVisibility(position, cached.x);
    vec3 light = lights.key * (sunlit * saturate(toKey.y) / PI) + lights.sky * cached.y;

    float lean = 0.7 * sqrt(roughness);
    vec3 reflected = reflect(direction, normal);
    vec3 skyward = normalize(vec3(reflected.x, abs(reflected.y) + lean + 0.005, reflected.z));
    vec3 land = mix(forestColour, grassColour, 0.5) * (lights.sky + 0.12 * lights.key);
    vec3 around = mix(reflectedSky(position, skyward, lights), land,
        0.8 * hiddenByLand(offset, skyward));
    float mirror = (1.0 - foam) * (0.08 + 0.92 * fresnel(lean - dot(direction, normal)));
    vec3 radiance = mix(albedo * light, around, mirror);
    radiance += lights.key * ((1.0 - foam) * sunlit * glitter(normal, direction, roughness));
    return throughAir(radiance, direction, length(offset), lights);
}

void main() {
    vec3 offset = ray * depthHere();
    float footprint = length(offset) * pixelAngle * 1.6;
    colour = vec4(0.0);
    // These are loops of at most one turn, because llvmpipe runs both sides of an `if`.
    for (bool near = leastToWater(offset.xz) < 0.5 * footprint; near; near = false) {
        BaseSample base = clipmapAt(offset.xz);
        float coverage = coverageOf(base.toMiddle, base.water.w, footprint);
        coverage *= ramp(0.0, 40.0, metresToLava(base));
        for (bool wet = coverage > 0.0; wet; wet = false) {
            float slanted = pixelFootprint(offset, vec3(0.0, 1.0, 0.0));
            colour = coverage * vec4(emit(riverRadiance(offset, base, slanted)), 1.0);
        }
    }
}

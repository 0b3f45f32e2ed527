// Shades the rivers and lakes of the drainage base over the ground, whose mesh lies at their level.
// The shore is found in each pixel, so a river far thinner than a triangle still shows.
#include "passes/common/g_buffer.glsl"
#include "passes/common/plane.glsl"
#include "passes/post/emit.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/water/body.glsl"
#include "passes/water/reflection.glsl"
#include "passes/water/streams.glsl"
#include "terrain/drainage.glsl"
#if REFLECTION_STEPS
#include "passes/water/ssr.glsl"
#endif
#if SCULPTED
#include "passes/water/near.glsl"
#endif

const vec2 NEAR_FOOTPRINT_M = vec2(1.3, 0.5);  // of a pixel, as the bed and the falls come in
const vec2 WET_BANK_M = vec2(0.9, -0.1);  // from the water: shingle begins, and is all there is
const float BANK_SHADE = 0.45;  // how much darker the wet ground just beyond it is

out vec4 colour;

// Failing screen-space reflections, the less sky a place sees, the higher its banks must stand.
vec3 surroundings(vec3 offset, vec3 direction, float skyVisibility, Lights lights) {
    float skyline = 0.9 * sqrt(saturate(1.0 - skyVisibility)) + 0.02;
    vec3 land = mix(forestColour, grassColour, 0.5) * (lights.sky + 0.12 * lights.key);
    vec3 sky = reflectedSky(fromCamera(offset), direction, lights);
    vec3 guess = mix(sky, land, 0.7 * ramp(skyline, 0.3 * skyline, direction.y));
#if REFLECTION_STEPS
    vec4 seen = screenReflection(offset, direction, REFLECTION_STEPS);
    return seen.rgb + (1.0 - seen.a) * guess;
#else
    return guess;
#endif
}

// `near` is the share of it that is seen from close by.
vec3 riverRadiance(vec3 offset, Terrain terrain, float footprint, float near) {
    Lights lights = passedLights();
    vec3 position = fromCamera(offset);
    vec3 direction = normalize(offset);
    vec4 cached = horizonMapAt(position.xz);
    float sunlit = keyVisibility(position, cached.x);
#if SOLID_SHADOWS
    sunlit *= solidShadow(offset);
#endif

    WaterSurface surface = WaterSurface(vec3(0.0), vec2(0.0), 0.0, 0.0, 0.0);
    if (near < 1.0) {
        float toWater = min(terrain.toWater, -min(0.5 * footprint, 0.6 * terrain.halfWidth));
        surface = waterRiver(sceneWater(), position.xz, waterDepth(toWater), footprint,
            terrain.level.yz, -terrain.toWater);
    }
#if SCULPTED
    if (near > 0.0) {
        WaterStream stream = streamAt(position.xz, terrain, footprint);
        surface = waterMixed(
            surface, waterStream(sceneWater(), stream, direction, toKey, sunlit), near);
    }
#endif
    WaterSurface calm = surface;
    calm.roughness = 0.0;  // so that the banks are mirrored where they stand
    vec3 mirrored = surroundings(offset, waterReflection(calm, direction), cached.y, lights);
    vec3 radiance = waterRadiance(
        surface, direction, mirrored, toKey, sunlit * lights.key, cached.y * lights.sky);
    return throughAir(radiance, direction, length(offset), lights);
}

void main() {
    if (traitsHere().nearWater == 0.0) {
        discard;
    }
    vec3 offset = ray * depthHere();
    float pixel = length(offset) * detailAngle;
    float slanted = pixelFootprint(offset, vec3(0.0, 1.0, 0.0));
    Terrain terrain = drainageAt(offset.xz);
    float halfWidth = terrain.halfWidth;
    float coverage = coverageOf(terrain.toWater + halfWidth, halfWidth, 1.6 * pixel);
    coverage *= ramp(THINNEST_SHADED * pixel, 2.0 * THINNEST_SHADED * pixel, halfWidth);
    float near = 0.0;
    float damp = 0.0;
#if SCULPTED
    near = ramp(NEAR_FOOTPRINT_M.x, NEAR_FOOTPRINT_M.y, pixel);
    float ashore = terrain.toWater + 0.6 * (wanderAt(offset.xz, 1).x + wanderAt(offset.xz, 7).x);
    float bank = near * ramp(0.0, 1.0, halfWidth) * ramp(WET_BANK_M.x, WET_BANK_M.y, ashore);
    // Shingle lies flat, and would be drawn out over a fall or the wall beside it.
    float level = ramp(WATER_STEP_SLOPES.y, WATER_STEP_SLOPES.x, terrain.rapids);
    coverage = max(coverage * ramp(0.0, -0.2, near * (ashore + 0.6 - level) + near - 1.0), level * ramp(0.55, 0.7, bank));
    damp = BANK_SHADE * bank;
#endif
    vec3 radiance = coverage > 0.0 ? emit(riverRadiance(offset, terrain, slanted, near)) : vec3(0.0);
    colour = vec4(coverage * radiance, mix(damp, 1.0, coverage));
}

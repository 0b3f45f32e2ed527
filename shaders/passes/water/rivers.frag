// Shades the rivers and lakes of the drainage base over the ground, whose mesh lies at their level.
// The shore is found in each pixel, so a river far thinner than a triangle still shows.
// It is drawn once for water that is far off, and again with NEAR for beds, banks and falls.
#include "passes/common/g_buffer.glsl"
#include "passes/common/plane.glsl"
#include "passes/post/emit.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/water/body.glsl"
#include "passes/water/reflection.glsl"
#include "passes/water/streams.glsl"
#include "passes/water/weather.glsl"
#include "terrain/drainage.glsl"
#if REFLECTION_STEPS
#include "passes/water/ssr.glsl"
#endif
#if NEAR
#include "passes/water/near.glsl"
#endif

uniform float nearRiverReach;  // metres; 0 if there is no near pass

const float FREEZING_SLOPE = 0.008;  // water freezes where it falls by less than half of this
const float BANK_BOUNCE = 0.09;
const float WHOLLY_NEAR = 0.55;  // of that reach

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

vec3 riverRadiance(vec3 offset, Terrain terrain) {
    float footprint = pixelFootprint(offset, normalOfSlope(terrain.level.yz));
    Lights lights = passedLights();
    vec3 position = fromCamera(offset);
    vec3 direction = normalize(offset);
    vec4 cached = horizonMapAt(position.xz);
    float sunlit = keyVisibility(position, cached.x);
#if SOLID_SHADOWS
    sunlit *= solidShadow(offset);
#endif

#if NEAR
    WaterStream stream = streamAt(position, terrain, cached.zw, footprint);
    WaterSurface surface = waterStream(sceneWater(), stream, direction, toKey, sunlit);
#else
    float toWater = min(terrain.toWater, -min(0.5 * footprint, 0.6 * terrain.halfWidth));
    WaterSurface surface = waterRiver(sceneWater(), position.xz, waterDepth(toWater), footprint,
        terrain.level.yz, -terrain.toWater);
#endif
    float stillness = ramp(FREEZING_SLOPE, 0.0, length(terrain.level.yz));
    surface = weathered(surface, position, footprint, stillness);
    WaterSurface calm = surface;
    calm.roughness = 0.0;  // so that the banks are mirrored where they stand
    vec3 mirrored = surroundings(offset, waterReflection(calm, direction), cached.y, lights);
    // Banks hide part of the sky, and throw back some sun in its place.
    vec3 ambient = cached.y * lights.sky
        + BANK_BOUNCE * (1.0 - cached.y) * saturate(toKey.y) * lights.key;
    vec3 radiance = waterRadiance(
        surface, direction, mirrored, toKey, sunlit * lights.key, ambient);
    return throughAir(radiance, direction, length(offset), lights);
}

float nearShare() {
    return ramp(nearRiverReach, WHOLLY_NEAR * nearRiverReach - 1e-3, depthHere() * length(ray));
}

void main() {
    if (traitsHere().nearWater == 0.0 || nearShare() == float(1 - NEAR)) {
        discard;
    }
    vec3 offset = ray * depthHere();
    float pixel = length(offset) * detailAngle;
    Terrain terrain = drainageAt(offset.xz);
    float halfWidth = terrain.halfWidth;
    float coverage = coverageOf(terrain.toWater + halfWidth, halfWidth, 1.6 * pixel);
    coverage *= ramp(THINNEST_SHADED * pixel, 2.0 * THINNEST_SHADED * pixel, halfWidth);
#if NEAR
    Bank bank = bankAt(offset.xz, terrain, coverage);
    vec2 shares = nearShare() * vec2(bank.coverage, mix(bank.damp, 1.0, bank.coverage));
#else
    vec2 shares = vec2(coverage);
#endif
    vec3 radiance = shares.x > 0.0 ? emit(riverRadiance(offset, terrain)) : vec3(0.0);
    colour = vec4(shares.x * radiance, shares.y);
}

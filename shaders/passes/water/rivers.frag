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

vec3 riverRadiance(vec3 offset, BaseSample base, float footprint) {
    Lights lights = passedLights();
    vec3 position = fromCamera(offset);
    vec3 direction = normalize(offset);
    float toWater = base.toMiddle - base.water.w;
    float depth = waterDepth(min(toWater, -min(0.5 * footprint, 0.6 * base.water.w)));
    vec2 fall = stratified(vec3(base.water.z, base.current)).yz;
    WaterSurface surface = waterRiver(sceneWater(), position.xz, depth, footprint, fall, -toWater);

    vec4 cached = horizonMapAt(position.xz);
    float sunlit = keyVisibility(position, cached.x);
#if SOLID_SHADOWS
    sunlit *= solidShadow(offset);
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
    BaseSample base = clipmapAt(offset.xz);
    float coverage = coverageOf(base.toMiddle, base.water.w, 1.6 * pixel);
    coverage *= ramp(THINNEST_SHADED * pixel, 2.0 * THINNEST_SHADED * pixel, base.water.w);
    float slanted = pixelFootprint(offset, vec3(0.0, 1.0, 0.0));
    colour = coverage > 0.0 ? coverage * vec4(emit(riverRadiance(offset, base, slanted)), 1.0)
        : vec4(0.0);
}

// Shades the rivers and lakes of the drainage base over the ground, whose mesh lies at their level.
// The shore is found in each pixel, so a river far thinner than a triangle still shows.
#include "passes/common/g_buffer.glsl"
#include "passes/common/plane.glsl"
#include "passes/post/emit.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/water/albedo.glsl"
#include "passes/water/current.glsl"
#include "passes/water/reflection.glsl"
#include "passes/water/specular.glsl"
#include "passes/water/streams.glsl"
#include "terrain/drainage.glsl"
#if REFLECTION_STEPS
#include "passes/water/ssr.glsl"
#endif

uniform float flowPhase;

const float OPEN_WATER_M = 400.0;  // from the shore, where the wind raises its full waves
const vec3 GRAVEL_ALBEDO = vec3(0.13, 0.125, 0.09);
const vec3 SILT_ALBEDO = vec3(0.012, 0.04, 0.04);  // rivers are greener than the sea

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
    float steepness = length(fall);

    float open = 0.1 + 0.5 * ramp(0.0, -OPEN_WATER_M, toWater);
    float flowing = ramp(1e-4, 1.5e-3, steepness);
    float white = whiteWater(steepness);
    vec2 drift = -fall / (steepness + 1e-6) * flowing * (1.0 + 2.0 * white);
    vec3 ripples = carriedRipples(position.xz, RIPPLES_PER_WAVE, drift, footprint, flowPhase);
    vec2 slope = (0.012 + 0.03 * flowing + 0.3 * white) * ripples.yz;
    float roughness = 4e-4 + 4e-3 * open * waterWaves + 0.05 * white;
#if SURFACE_DETAIL > 1
    Waves waves = wavesAt(position.xz, footprint);
    slope += open * waves.slope;
    vec3 finer = carriedRipples(position.xz, 41, 1.5 * drift, footprint, fract(3.0 * flowPhase));
    slope += (0.03 * flowing + 0.3 * white) * finer.yz;
    ripples.x += 1.3 * finer.x;
#endif
    vec3 normal = normalOfSlope(slope + fall / (1.0 + 2.0 * steepness));

    float foam = saturate(white + 1.6 * sqrt(white) * (1.0 - white) * ripples.x);
    vec3 clear = exp(-waterAbsorption * 3.0 * depth);
    vec3 albedo = mix(deepWaterColour * 0.5 + SILT_ALBEDO, GRAVEL_ALBEDO, clear);
    albedo = mix(albedo, vec3(FOAM_ALBEDO), foam);
    vec4 cached = horizonMapAt(position.xz);
    float sunlit = keyVisibility(position, cached.x);
#if SOLID_SHADOWS
    sunlit *= solidShadow(offset);
#endif
    vec3 light = lights.key * (sunlit * saturate(toKey.y) / PI) + lights.sky * cached.y;

    float lean = 0.7 * sqrt(roughness);
    vec3 reflected = reflect(direction, normal);
    vec3 skyward = normalize(vec3(reflected.x, abs(reflected.y) + 0.005, reflected.z));
    float mirror = (1.0 - foam) * (0.1 + 0.9 * fresnel(lean - dot(direction, normal)));
    vec3 radiance = mix(albedo * light, surroundings(offset, skyward, cached.y, lights), mirror);
    radiance += lights.key * ((1.0 - foam) * sunlit * glitter(normal, direction, roughness));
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

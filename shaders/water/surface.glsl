// The surface of the sea or of a river in one pixel, and the light that leaves it.
#include "water/colour.glsl"
#include "water/flow.glsl"
#include "water/fresnel.glsl"

const float FOAM_ALBEDO = 0.75;
const float WATER_STREAKING = 0.8;  // how much darker the gaps in white water are
const float FILM_M = 0.25;  // thinner water is a wet beach, and reflects less
const float OPEN_WATER_M = 400.0;  // from the shore, where the wind raises a lake's largest waves
const vec2 LAKE_WAVES = vec2(0.1, 0.6);  // as a share of the sea's: at the shore, and out there
const vec3 RIPPLE_SLOPES = vec3(0.012, 0.03, 0.3);  // when still; added by flow; added by foam
const vec3 RIVER_ROUGHNESS = vec3(4e-4, 4e-3, 0.05);  // when still; added by waves; added by foam
const float RIVER_SHEEN = 0.1;  // more than is real, so that a river shows from above
const int FINE_RIPPLES_PER_WAVE = 41;

struct WaterSurface {
    vec3 albedo;
    vec2 slope;
    float roughness;  // as in WaterWaves
    float gloss;  // the share that is a mirror, and neither foam nor wet sand
    float sheen;  // what it reflects even when seen head on
};

WaterSurface seaSurface(Water water, WaterWaves waves, float depth, float sunlit) {
    vec3 colour = waterSeaColour(water, waves, depth, sunlit);
    vec3 albedo = mix(colour, vec3(FOAM_ALBEDO), waterSurf(water, waves, depth));
    return WaterSurface(albedo, waves.slope, waves.roughness, ramp(0.0, FILM_M, depth), 0.0);
}

// `footprint` is the metres across a pixel, and `sunlit` is 0 in shadow.
WaterSurface waterSea(Water water, vec2 position, float depth, float footprint, float sunlit) {
    return seaSurface(water, waterWaves(water, position, footprint), depth, sunlit);
}

// A river, or a lake if its level has no slope, which is `fall`. `offshore` is in metres.
WaterSurface waterRiver(
    Water water, vec2 position, float depth, float footprint, vec2 fall, float offshore
) {
    float steepness = length(fall);
    float white = waterRapids(steepness);
    float open = mix(LAKE_WAVES.x, LAKE_WAVES.y, ramp(0.0, OPEN_WATER_M, offshore));
    vec2 current = waterCurrent(fall);
    float stirred = dot(RIPPLE_SLOPES.yz, vec2(saturate(length(current) / RIVER_M_PER_S), white));

    vec3 ripples = waterRipples(water, position, current, footprint, RIPPLES_PER_WAVE, 1);
    vec2 slope = fall / (1.0 + 2.0 * steepness) + (RIPPLE_SLOPES.x + stirred) * ripples.yz;
    if (water.fine) {
        vec3 finer = waterRipples(water, position, current, footprint, FINE_RIPPLES_PER_WAVE, 3);
        slope += open * waterWaves(water, position, footprint).slope + stirred * finer.yz;
        ripples.x += 1.3 * finer.x;
    }
    float foam = saturate(white + 1.6 * sqrt(white) * (1.0 - white) * ripples.x);
    float tone = 1.0 - WATER_STREAKING * white * saturate(0.5 - ripples.x);
    vec3 albedo = mix(waterRiverColour(water, depth), vec3(FOAM_ALBEDO * tone), foam);
    float roughness = dot(RIVER_ROUGHNESS, vec3(1.0, open * water.waves, white));
    return WaterSurface(albedo, slope, roughness, 1.0 - foam, RIVER_SHEEN);
}

// Waves too small to see lean toward the eye, so they reflect less, and of a higher, darker sky.
float leanOf(float roughness) {
    return 0.7 * sqrt(roughness);
}

// Where a ray goes on to. It never points below the horizon.
vec3 waterReflection(WaterSurface surface, vec3 direction) {
    vec3 reflected = reflect(direction, normalOfSlope(surface.slope));
    float rise = abs(reflected.y) + leanOf(surface.roughness) + 0.005;
    return normalize(vec3(reflected.x, rise, reflected.z));
}

// `mirrored` is the radiance along waterReflection. `sunlight` is an irradiance, and 0 in shadow.
vec3 waterRadiance(
    WaterSurface surface, vec3 direction, vec3 mirrored, vec3 toSun, vec3 sunlight, vec3 skylight
) {
    vec3 normal = normalOfSlope(surface.slope);
    vec3 diffuse = surface.albedo * (sunlight * (saturate(toSun.y) / PI) + skylight);
    float fresnel = waterFresnel(leanOf(surface.roughness) - dot(direction, normal));
    float glitter = waterGlitter(normal, direction, toSun, surface.roughness);
    return mix(diffuse, mirrored, surface.gloss * mix(surface.sheen, 1.0, fresnel))
        + sunlight * (surface.gloss * glitter);
}

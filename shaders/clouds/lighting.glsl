// The light that leaves a point in a cloud toward the eye.
#include "clouds/ambient_light.glsl"
#include "clouds/direct_light.glsl"

// To add radiance from your scene, such as a city's glow, define this macro before this code.
#ifndef CLOUD_EXTRA_LIGHT
#define CLOUD_EXTRA_LIGHT(position) vec3(0.0)
#endif

const float RIM_FADE_M = 45000.0;
const vec2 INNER_LIGHT = vec2(0.04, 0.05);  // a share of the sunlight, and how fast it fades
const vec2 CREASE_SUN = vec2(0.37, 0.22);  // the share that a crease gets, in a heap and in a tower
const float OPEN_SUN = 1.25;  // and how much more the top of a billow gets
const float WALL_LIGHT = 0.7;
const vec2 WALL_COSINES = vec2(0.5, -0.2);  // as the sun goes round behind the eye
const float TOWER_FILL = 0.022;
const vec2 TOWER_FILL_HEIGHTS = vec2(0.5, 4.0);
const float CREASE_FILL = 0.25;  // added to the openness, for that light
const float LOWEST_FILLING_SUN = -0.3;  // the sine of its height
const float RELIEF = 0.8;
const float FLATTENING_COSINE = 0.8;  // looking so nearly at the sun, there is no relief
const float USUAL_FACING = 0.45;
const float DEEPEST_RELIEF = -0.7;
const float HIGHLIGHT_KNEE = 0.9;
const float HIGHLIGHT_HEADROOM = 1.4;

// A very bright rim would break into beads when a low-resolution march is upsampled.
vec3 compressHighlights(vec3 radiance) {
    float excess = max(luminance(radiance) - HIGHLIGHT_KNEE, 0.0);
    float compressed = HIGHLIGHT_KNEE + excess / (1.0 + excess / HIGHLIGHT_HEADROOM);
    return radiance * compressed / (HIGHLIGHT_KNEE + excess);
}

// The radiance of the point that is `metres` along a ray.
vec3 cloudRadiance(Clouds clouds, vec3 origin, vec3 direction, float metres, float bias) {
    vec3 position = origin + direction * metres;
    float height = saturate(cloudLayerHeight(clouds, position.y));
    float openness = opennessAt(clouds, position, height, bias);
    float cosine = dot(direction, clouds.toSun);
    vec2 sunward = lookTowardSun(clouds, position, bias);
    // The bright rim of a far cloud is thinner than a pixel and would sparkle, so it is dimmed.
    float opticalDepth = sunward.x + length(direction.xz * metres) / RIM_FADE_M;

    float aboveBase = cloudLayerHeight(clouds, position.y);
    float towering = ramp(TOWERING_HEIGHTS.x, TOWERING_HEIGHTS.y, aboveBase);
    float scattered = multipleScattering(opticalDepth, cosine)
        * (mix(CREASE_SUN.x, CREASE_SUN.y, towering) + OPEN_SUN * openness);
    // With the sun behind the eye, a cloud is shaded much as a solid is.
    // A ray that is lit only once looks too solid already.
    float relief = clouds.lights > 1 ? RELIEF : 0.0;
    relief *= ramp(FLATTENING_COSINE, 0.0, cosine);
    scattered *= 1.0 + relief * max(sunward.y - USUAL_FACING, DEEPEST_RELIEF);
    // A wall of cloud in full sun would burn out, and its billows with it.
    scattered *= mix(1.0, WALL_LIGHT, towering * ramp(WALL_COSINES.x, WALL_COSINES.y, cosine));
    // A tower's shaded side is lit by the clouds round it, and through its own bulk.
    scattered += TOWER_FILL * (CREASE_FILL + openness)
        * saturate(clouds.toSun.y - LOWEST_FILLING_SUN)
        * ramp(TOWER_FILL_HEIGHTS.x, TOWER_FILL_HEIGHTS.y, aboveBase);
    // Deep in a cloud the sun's light has been scattered every way, and is white.
    float within = square(saturate(1.0 - metres / max(clouds.clearing, 1e-3)));
    scattered += within * INNER_LIGHT.x / (1.0 + INNER_LIGHT.y * opticalDepth);

    float aloft = square(ramp(clouds.altitude, clouds.cirrusAltitude, position.y));
    vec3 radiance = scattered * (clouds.sunlight + aloft * clouds.highSunlight)
        + ambientAt(clouds, height, openness);
    radiance *= gloomAt(clouds, position, height, bias);
    return compressHighlights(radiance + CLOUD_EXTRA_LIGHT(position));
}

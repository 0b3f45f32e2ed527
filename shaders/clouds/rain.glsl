// Rain: grey curtains that hang from the middle of a cumulonimbus, and trail behind it.
// With Clouds.precipitation, showers fall from every thick cloud.
#include "clouds/density.glsl"
#include "clouds/hit.glsl"

const float RAIN_EXTINCTION = 5e-4;  // per metre, in the heaviest
const vec2 RAIN_LIGHT = vec2(0.36, 0.002);  // shares of the skylight, and of the sunlight
const vec3 RAIN_TINT = vec3(0.85, 1.0, 1.25);
const float RAIN_SLANT = 0.3;  // metres upwind for each metre of fall
const float RAIN_REACH_M = 32000.0;
const int CURTAINS_PER_CLUSTER = 14;
const float CURTAIN_CONTRAST = 1.8;
const float SHOWER_HEIGHT = 0.15;  // cloud is looked for here, as cloudLayerHeight gives it
const float SHOWER_DENSITY = 0.16;  // it rains fully from cloud this dense, or as dense as can be
const vec2 SHOWER_GAINS = vec2(0.9, 1.6);  // at full precipitation, and how much more under a tower

// Where the rain at a point below the bases fell from.
vec2 rainSource(Clouds clouds, vec3 position) {
    vec2 downwind = vec2(clouds.downwind.x, -clouds.downwind.y);
    return position.xz + downwind * (RAIN_SLANT * (clouds.altitude - position.y));
}

// The rain that Clouds.precipitation brings under this point of the bases: 1 is a downpour.
float cloudShower(Clouds clouds, vec2 source) {
    float bias = cloudBias(clouds, source);
    vec3 overhead = vec3(source.x, clouds.altitude + SHOWER_HEIGHT * clouds.thickness, source.y);
    float densest = (SHOWER_HEIGHT - BASE_HEIGHT) * clouds.thickness / BASE_SOFTNESS_M;
    float thick = CLOUD_DENSITY(clouds, overhead, bias, 1) / min(densest, SHOWER_DENSITY);
    float storm = cloudStorm(clouds, bias, cloudUpdraught(clouds, source));
    return clouds.precipitation * ease(0.2, 1.0, thick)
        * dot(SHOWER_GAINS, vec2(1.0, saturate(storm)));
}

// From 0 to 1: the rain that a tower lets fall in any weather.
float cloudRainfall(Clouds clouds, vec2 source) {
    float storm = cloudStorm(clouds, cloudBias(clouds, source), cloudUpdraught(clouds, source));
    return ramp(RAINING_TYPE, 0.9, clouds.type) * ease(-0.1, 0.9, storm);
}

// Streaks of heavier and lighter rain, about 1. They fade out for a `stride` that would miss them.
float curtainsAt(Clouds clouds, vec2 source, float stride) {
    float size = CLUSTER_SCALES * clouds.scale / float(CURTAINS_PER_CLUSTER);
    vec2 point = float(CURTAINS_PER_CLUSTER) * clouds.clusterOffset + source / size;
    float streak = perlin2At(CURTAINS_PER_CLUSTER * clouds.clusterCell, point, clouds.seed);
    return max(1.0 + CURTAIN_CONTRAST * streak * ramp(3.0 * size, size, stride), 0.0);
}

// The rain along a ray, from `steps` samples that spread out.
// The other arguments are those of cloudMarch.
CloudHit cloudRain(
    Clouds clouds, vec3 origin, vec3 direction, float limit, float jitter, int steps
) {
    float toBase = (clouds.altitude + 0.1 * clouds.thickness - origin.y) / (direction.y + 1e-9);
    vec2 span = direction.y < 0.0 ? vec2(toBase, limit) : vec2(0.0, toBase);
    span = clamp(span, 0.0, min(limit, RAIN_REACH_M));
    bool raining = clouds.type > RAINING_TYPE || clouds.precipitation > 0.0;
    float metresOfRain = raining ? span.y - span.x : 0.0;
    float opticalDepth = 1e-6;
    float moment = 0.0;
    float seen = 1e-6;
    for (int i = 0; i < steps && metresOfRain > 0.0; i++) {
        float at = span.x + metresOfRain * square((float(i) + 0.25 + 0.5 * jitter) / float(steps));
        float stride = metresOfRain * float(2 * i + 1) / float(steps * steps);
        vec2 source = rainSource(clouds, origin + direction * at);
        float falling = cloudRainfall(clouds, source);
        if (clouds.precipitation > 0.0) {
            falling = max(falling, cloudShower(clouds, source));
        }
        float added = RAIN_EXTINCTION * stride * falling * curtainsAt(clouds, source, stride)
            * ramp(RAIN_REACH_M, 0.7 * RAIN_REACH_M, at);
        seen += added * exp(-opticalDepth);
        moment += added * exp(-opticalDepth) * at;
        opticalDepth += added;
    }
    float brightness = luminance(RAIN_LIGHT.x * clouds.skylight + RAIN_LIGHT.y * clouds.sunlight);
    return CloudHit(brightness * RAIN_TINT, 1.0 - exp(-opticalDepth), moment / seen);
}

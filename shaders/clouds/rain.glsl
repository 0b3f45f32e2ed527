// Rain: grey curtains that hang from the middle of a cumulonimbus, and trail behind it.
#include "clouds/hit.glsl"
#include "clouds/weather.glsl"

const float RAIN_EXTINCTION = 5e-4;  // per metre, in the heaviest
const float RAIN_SLANT = 0.3;  // metres upwind for each metre of fall
const float RAIN_REACH_M = 32000.0;
const int CURTAINS_PER_CLUSTER = 14;

// Where the rain at a point below the bases fell from.
vec2 rainSource(Clouds clouds, vec3 position) {
    vec2 downwind = vec2(clouds.downwind.x, -clouds.downwind.y);
    return position.xz + downwind * (RAIN_SLANT * (clouds.altitude - position.y));
}

// From 0 to 1, under this point of the bases.
float cloudRainfall(Clouds clouds, vec2 source) {
    float storm = cloudStorm(clouds, cloudBias(clouds, source), cloudUpdraught(clouds, source));
    return ramp(RAINING_TYPE, 0.9, clouds.type) * ease(-0.1, 0.9, storm);
}

// The rain along a ray, from `steps` even samples. The other arguments are those of cloudMarch.
CloudHit cloudRain(
    Clouds clouds, vec3 origin, vec3 direction, float limit, float jitter, int steps
) {
    float toBase = (clouds.altitude + 0.1 * clouds.thickness - origin.y) / (direction.y + 1e-9);
    vec2 span = direction.y < 0.0 ? vec2(toBase, limit) : vec2(0.0, toBase);
    span = clamp(span, 0.0, min(limit, RAIN_REACH_M));
    float stride = clouds.type > RAINING_TYPE ? (span.y - span.x) / float(steps) : 0.0;
    float opticalDepth = 1e-6;
    float moment = 0.0;
    for (int i = 0; i < steps && stride > 0.0; i++) {
        float at = span.x + stride * (float(i) + 0.35 + 0.3 * jitter);
        float added = RAIN_EXTINCTION * stride * ramp(RAIN_REACH_M, 0.7 * RAIN_REACH_M, at)
            * cloudRainfall(clouds, rainSource(clouds, origin + direction * at));
        moment += added * at;
        opticalDepth += added;
    }

    // Curtains are too fine for those steps, so they are drawn once, in the middle of the rain.
    float metres = moment / opticalDepth;
    vec2 point = clouds.clusterOffset
        + rainSource(clouds, origin + direction * metres) / (CLUSTER_SCALES * clouds.scale);
    float curtain = perlin2At(
        CURTAINS_PER_CLUSTER * clouds.clusterCell, float(CURTAINS_PER_CLUSTER) * point,
        clouds.seed);
    vec3 radiance = 0.3 * clouds.skylight + 0.008 * clouds.sunlight;
    return CloudHit(radiance, 1.0 - exp(-opticalDepth * (1.0 + curtain)), metres);
}

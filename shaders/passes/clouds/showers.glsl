// Rain or snow along a ray, with the sun on it wherever that gets under the clouds.
#include "clouds/clouds.glsl"
#include "passes/clouds/shadow.glsl"
#include "passes/common/camera.glsl"
#include "passes/weather/cold.glsl"

const float SNOW_BRIGHTNESS = 2.0;  // times rain's
const float SNOW_THICKNESS = 2.0;  // and so is its optical depth
const int MOST_RAIN_STEPS = 28;
const float DROP_PHASE = 0.005;
const vec3 SUN_LOOKS = vec3(0.25, 0.7, 1.3);  // times the rain's mean distance

CloudHit showersAlong(Clouds clouds, vec3 direction, float limit, float jitter, vec3 sunlight) {
    clouds.precipitation *= float(RAIN);
    int steps = min(MARCH_STEPS / 3, MOST_RAIN_STEPS);
    CloudHit hit = cloudRain(clouds, clouds.eye, direction, limit, jitter, steps);
#if RAIN
    float sunlit = 0.0;
    for (int i = 0; i < 3; i++) {
        sunlit += cloudShadow(fromCamera(direction * (SUN_LOOKS[i] * hit.metres))) / 3.0;
    }
    float snow = snowing(cameraHeight);
    float cosine = dot(direction, toKey);
    vec3 phase = DROP_PHASE + 0.1 * henyeyGreenstein(cosine, 0.7)
        + cloudRainbow(cosine) * (1.0 - snow) * ramp(0.1, 0.4, sunlit);
    hit.radiance = hit.radiance * mix(1.0, SNOW_BRIGHTNESS, snow) + sunlit * sunlight * phase;
    hit.opacity = 1.0 - pow(max(1.0 - hit.opacity, 1e-6), mix(1.0, SNOW_THICKNESS, snow));
#endif
    return hit;
}

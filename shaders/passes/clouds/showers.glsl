// Rain or snow along a ray, with the sun on it wherever that gets under the clouds.
#include "clouds/clouds.glsl"
#include "passes/clouds/shadow.glsl"
#include "passes/common/camera.glsl"
#include "passes/weather/cold.glsl"

const float SNOW_BRIGHTNESS = 2.0;  // times rain's
const float SNOW_THICKNESS = 2.0;  // and so is its optical depth
const int MOST_RAIN_STEPS = 28;
const float DROP_PHASE = 0.005;
const float DROP_GLARE = 0.1;
const vec2 BOW_SUNLIGHT = vec2(0.1, 0.4);  // what leaks through cloud is too diffuse for a bow
const vec3 SUN_LOOKS = vec3(0.25, 0.7, 1.3);  // times the rain's mean distance

CloudHit inSunOrSnow(CloudHit rain, vec3 direction, vec3 sunlight) {
    float sunlit = 0.0;
    for (int i = 0; i < 3; i++) {
        sunlit += cloudShadow(fromCamera(direction * (SUN_LOOKS[i] * rain.metres))) / 3.0;
    }
    float snow = snowing(cameraHeight);
    float cosine = dot(direction, toKey);
    vec3 phase = DROP_PHASE + DROP_GLARE * henyeyGreenstein(cosine, 0.7)
        + cloudRainbow(cosine) * (1.0 - snow) * ramp(BOW_SUNLIGHT.x, BOW_SUNLIGHT.y, sunlit);
    rain.radiance = rain.radiance * mix(1.0, SNOW_BRIGHTNESS, snow) + sunlit * sunlight * phase;
    rain.opacity = 1.0 - pow(max(1.0 - rain.opacity, 1e-6), mix(1.0, SNOW_THICKNESS, snow));
    return rain;
}

CloudHit showersAlong(Clouds clouds, vec3 direction, float limit, float jitter, vec3 sunlight) {
    clouds.precipitation = WEATHERED == 1 ? clouds.precipitation : 0.0;
    int steps = min(MARCH_STEPS / 3, MOST_RAIN_STEPS);
    CloudHit rain = cloudRain(clouds, clouds.eye, direction, limit, jitter, steps);
    if (clouds.precipitation > 0.0) {
        rain = inSunOrSnow(rain, direction, sunlight);
    }
    return rain;
}

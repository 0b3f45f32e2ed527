// Where the sea is in one pixel, and the light that leaves it.
#include "passes/common/g_buffer.glsl"
#include "passes/common/plane.glsl"
#include "passes/water/body.glsl"
#include "passes/water/canals.glsl"
#include "passes/water/reflection.glsl"
#include "passes/water/weather.glsl"

const float BOTTOMLESS_M = 1e3;

struct Sea {
    vec3 offset;  // from the camera
    vec3 direction;
    float depth;  // metres of water over the bed that is seen
    float footprint;  // metres across a pixel
    WaterWaves waves;
};

Sea seaHere() {
    float toSurface = depthOfSea(ray);
    float toBed = depthHere();
    Sea sea;
    sea.offset = ray * toSurface;
    sea.direction = normalize(ray);
    sea.depth = toBed > 0.0 ? max((toSurface - toBed) * ray.y, 0.0) : BOTTOMLESS_M;
    sea.footprint = length(sea.offset) * detailAngle * inversesqrt(0.01 - sea.direction.y);
    sea.waves = waterWaves(sceneWater(), sea.offset.xz, sea.footprint);
#if CURRENTS
    sea.waves.slope += canalRipples(sceneWater(), sea.offset.xz, sea.depth, sea.footprint);
#endif
    return sea;
}

// `sunlit` is the key light's visibility.
vec3 seaRadiance(Sea sea, WaterSurface surface, vec3 mirrored, float sunlit) {
    Lights lights = passedLights();
    return waterRadiance(surface, sea.direction, mirrored, toKey, sunlit * lights.key, lights.sky);
}

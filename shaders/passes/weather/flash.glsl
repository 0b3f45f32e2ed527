// The light of a flash of lightning. It is over before the cloud buffer could gather it, so it is
// added as that buffer is read.
#include "passes/clouds/layer.glsl"
#include "passes/sky/lights.glsl"

const vec3 FLASH_COLOUR = vec3(0.8, 0.85, 1.25);
const float FLASH_RADIUS_M = 3400.0;
const float FLASH_IN_CLOUD = 1.6;
const float FLASH_ON_LAND = 1.2;  // times the light that is there
const float FLASH_LAND_M = 7000.0;

// A `cloud` from the buffer, which lies at this `offset` from the camera.
vec3 withLightning(vec4 cloud, vec3 offset, Lights lights) {
    vec3 apart = (offset - lightning.xyz) / FLASH_RADIUS_M;
    // What daylight gets through, the flash does too. That keeps the billows' shapes.
    float thin = min(luminance(cloud.rgb) / (luminance(lights.sky) + 1e-6), 1.5 * cloud.a);
    float glow = lightning.w * FLASH_IN_CLOUD / square(1.0 + dot(apart, apart));
    return cloud.rgb + FLASH_COLOUR * (glow * thin);
}

// What to multiply the light of the land by.
float flashOnLand(vec3 offset) {
    vec2 apart = (offset.xz - lightning.xz) / FLASH_LAND_M;
    return 1.0 + lightning.w * FLASH_ON_LAND / (1.0 + dot(apart, apart));
}

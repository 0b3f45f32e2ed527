// Aerial perspective and mist between a surface and the camera, with the airlight from its LUT.
#include "atmosphere/aerial_perspective.glsl"
#include "passes/sky/air.glsl"
#include "passes/sky/lut.glsl"
#include "passes/sky/mist.glsl"

uniform sampler2D airlightLut;

const float GLARE_WIDTH = 0.45;  // of the bright air round the sun, as a share of the LUT's width

vec3 airlightToward(vec3 direction) {
    return textureLod(airlightLut, skyLutUv(direction), 0.0).rgb;
}

vec3 throughClearAir(vec3 radiance, vec3 direction, float metres) {
    // Air in front of near land is mostly in its shadow, and lacks the glare round the sun.
    vec2 lutUv = skyLutUv(direction);
    lutUv.x = max(lutUv.x, GLARE_WIDTH * ramp(min(NEAR_AIR_M, 0.6 * viewReach), 0.0, metres));
    vec3 airlight = textureLod(airlightLut, lutUv, 0.0).rgb;
    return atmosphereAerialPerspective(
        sceneAtmosphere(), radiance, airlight, cameraHeight, direction, metres);
}

vec3 throughAir(vec3 radiance, vec3 direction, float metres, Lights lights) {
#if MIST
    radiance = throughMist(radiance, direction, metres, lights);
#endif
    return throughClearAir(radiance, direction, metres);
}

// Fills the atmosphere library's parameters from this frame's uniforms.
#include "atmosphere/air.glsl"
#include "passes/common/camera.glsl"
#include "passes/common/environment.glsl"
#include "passes/sky/sun.glsl"

Atmosphere sceneAtmosphere() {
    Atmosphere air = defaultAtmosphere();
    air.rayleigh = rayleighScattering;
    air.haze = skyHaze;
    air.toSun = toSun;
    air.sunPower = sunPower;
    air.moonPower = moonPower;
    air.reach = viewReach;
    return air;
}

// Fills the atmosphere library's parameters from this frame's uniforms.
#include "atmosphere/air.glsl"
#include "passes/common/camera.glsl"

uniform vec3 rayleighScattering;
uniform float skyHaze;
uniform vec3 toSun;
uniform vec3 sunPower;
uniform vec3 moonPower;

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

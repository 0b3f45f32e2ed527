// Fills the LUTs of airlight and sky colour, for the camera's height and the hour.
#include "atmosphere/scattering.glsl"
#include "passes/sky/air.glsl"
#include "passes/sky/lights.glsl"
#include "passes/sky/lut.glsl"
#include "passes/sky/overcast.glsl"

uniform float lutHeight;

const float SHADED_AIR = 0.62;  // times the skylight

in vec2 uv;
layout(location = 0) out vec4 airlight;
layout(location = 1) out vec4 sky;

void main() {
    Atmosphere air = sceneAtmosphere();
    vec3 direction = skyLutDirection(uv);
    float under = overcast() * ramp(0.6, 0.1, cloudLayerHeight(sceneClouds(), lutHeight));
    vec3 shaded = SHADED_AIR * readLights().sky;
    vec3 sunlit = atmosphereAirlight(air, lutHeight, direction);
    airlight = vec4(mix(sunlit, shaded, under), 1.0);
    sky = vec4(mix(atmosphereSky(air, sunlit, lutHeight, direction), shaded, under), 1.0);
}

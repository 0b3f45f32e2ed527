// Fills the LUTs of airlight and sky colour, for the camera's height and the hour.
#include "atmosphere/scattering.glsl"
#include "passes/sky/air.glsl"
#include "passes/sky/lut.glsl"

uniform float lutHeight;

in vec2 uv;
layout(location = 0) out vec4 airlight;
layout(location = 1) out vec4 sky;

void main() {
    Atmosphere air = sceneAtmosphere();
    vec3 direction = skyLutDirection(uv);
    airlight = vec4(atmosphereAirlight(air, lutHeight, direction), 1.0);
    sky = vec4(atmosphereSky(air, airlight.rgb, lutHeight, direction), 1.0);
}

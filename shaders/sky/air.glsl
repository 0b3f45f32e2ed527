// What the air is made of: gas that scatters blue (Rayleigh), and haze that scatters forward (Mie).
// Each thins out exponentially with height. Coefficients are per metre at height zero.
#include "common/maths.glsl"

uniform vec3 gasScattering;
uniform float skyHaze;

const float GAS_HEIGHT_M = 8000.0;
const float HAZE_HEIGHT_M = 1400.0;
const float HAZE_SCATTERING = 1.1e-5;
const float SKY_DEPTH_M = 300000.0;  // the world is flat, so a level ray has to be stopped somewhere

// The mean density of a layer along a straight path, from its densities at the two ends.
vec2 meanDensity(float fromHeight, float toHeight) {
    vec2 perMetre = 1.0 / vec2(GAS_HEIGHT_M, HAZE_HEIGHT_M);
    vec2 lowest = exp(-max(min(fromHeight, toHeight), 0.0) * perMetre);
    vec2 rise = abs(max(toHeight, 0.0) - max(fromHeight, 0.0)) * perMetre + 1e-2;
    return lowest * (1.0 - exp(-rise)) / rise;
}

vec3 extinction(vec2 density) {
    return gasScattering * density.x + HAZE_SCATTERING * skyHaze * density.y;
}

vec3 transmittance(float fromHeight, float toHeight, float metres) {
    return exp(-metres * extinction(meanDensity(fromHeight, toHeight)));
}

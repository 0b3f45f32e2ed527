// What is left of the sun's light, or the moon's, after its way down through the air.
#include "atmosphere/air.glsl"

const float PLANET_RADIUS_M = 6.36e6;
const vec3 OZONE_DEPTH = vec3(0.0110, 0.0250, 0.0013);  // straight up; it keeps twilight blue
const float OZONE_HEIGHT_M = 25000.0;
const float REDDENING = 1.6;  // more than clean air gives, for a longer golden hour

// Relative air mass of gas, haze and ozone toward a light (1 at the zenith): Chapman's function on
// a round planet, in Schueler's approximation (2012). It soars once the planet is in the way.
vec3 airMass(float elevationSine) {
    vec3 curvature = PLANET_RADIUS_M / vec3(GAS_HEIGHT_M, HAZE_HEIGHT_M, OZONE_HEIGHT_M);
    vec3 level = sqrt(0.5 * PI * curvature);
    vec3 upward = level / ((level - 1.0) * abs(elevationSine) + 1.0);
    vec3 dip = exp(min(0.5 * curvature * square(elevationSine), 40.0));
    return elevationSine >= 0.0 ? upward : 2.0 * level * dip - upward;
}

vec3 transmittanceToSpace(Atmosphere air, float height, float elevationSine) {
    vec3 mass = airMass(elevationSine);
    vec2 scale = vec2(GAS_HEIGHT_M, HAZE_HEIGHT_M);
    vec2 column = scale * exp(-max(height, 0.0) / scale) * mass.xy;
    return exp(-REDDENING * airExtinction(air, column) - OZONE_DEPTH * min(mass.z, 24.0));
}

// Irradiance on a surface that faces the sun. Divide by pi for a white diffuse one's radiance.
vec3 atmosphereSunlight(Atmosphere air, float height) {
    return air.sunPower * transmittanceToSpace(air, height, air.toSun.y);
}

vec3 atmosphereMoonlight(Atmosphere air, float height) {
    return air.moonPower * transmittanceToSpace(air, height, -air.toSun.y);
}

// What the air is made of: gas that scatters blue (Rayleigh), and haze that scatters forward (Mie).
// Each thins out exponentially with height. Lengths are in metres, and Y is up.
#include "common/maths.glsl"

struct Atmosphere {
    vec3 rayleigh;  // scattering per metre at height zero; another colour makes an alien sky
    float haze;  // 1 is a fine day, and 0 is perfectly clean air
    vec3 toSun;  // a unit vector. The moon is full, and so stands opposite
    vec3 sunPower;  // irradiance above the air, in units in which a radiance of 1 is about white
    vec3 moonPower;
    float reach;  // aerial perspective dissolves things into the sky by this distance
    float nearHaze;  // 1 is physical. Less thins the nearer air, so the foreground keeps its colour
};

// A fine afternoon.
Atmosphere defaultAtmosphere() {
    Atmosphere air;
    air.rayleigh = vec3(5.8e-6, 13.5e-6, 33.1e-6);
    air.haze = 1.0;
    air.toSun = normalize(vec3(-0.87, 0.39, 0.31));
    air.sunPower = vec3(10.5);
    air.moonPower = vec3(0.0);
    air.reach = 60000.0;
    air.nearHaze = 0.25;
    return air;
}

const float GAS_HEIGHT_M = 8000.0;  // scale heights: density falls by a factor of e in each
const float HAZE_HEIGHT_M = 1400.0;
const float HAZE_SCATTERING = 1.1e-5;  // per metre at height zero
const float SKY_DEPTH_M = 300000.0;  // the world is flat, so a level ray must stop somewhere

// The mean densities of gas and haze along a straight path, from the heights of its two ends.
vec2 meanAirDensity(float fromHeight, float toHeight) {
    vec2 perMetre = 1.0 / vec2(GAS_HEIGHT_M, HAZE_HEIGHT_M);
    vec2 lowest = exp(-max(min(fromHeight, toHeight), 0.0) * perMetre);
    vec2 rise = abs(max(toHeight, 0.0) - max(fromHeight, 0.0)) * perMetre + 1e-2;  // never 0 / 0
    return lowest * (1.0 - exp(-rise)) / rise;
}

vec3 airExtinction(Atmosphere air, vec2 density) {
    return air.rayleigh * density.x + HAZE_SCATTERING * air.haze * density.y;
}

// Transmittance: the share of light that survives a straight path, by Beer's law.
vec3 atmosphereTransmittance(Atmosphere air, float fromHeight, float toHeight, float metres) {
    return exp(-metres * airExtinction(air, meanAirDensity(fromHeight, toHeight)));
}

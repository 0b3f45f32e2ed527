// In-scattering: the light that the air along a ray turns toward the eye (after Hillaire 2020).
// Single scattering is integrated in a few steps. One smooth term stands for multiple scattering.
#include "atmosphere/sunlight.glsl"

const int SCATTERING_STEPS = 14;
const float HAZE_ANISOTROPY = 0.72;
const float MULTIPLE_SCATTERING = 0.075;  // as a phase function
const vec3 AIRGLOW = vec3(0.0035, 0.0055, 0.011);  // so that a moonless night is not black
const int SKYLIGHT_SAMPLES = 16;
const float GOLDEN_ANGLE = 2.39996323;

// What one metre of air sends toward the eye, from a light of unit power.
vec3 inScattered(Atmosphere air, float height, vec2 density, float elevationSine, float cosine) {
    vec3 gas = air.rayleigh * density.x;
    float haze = HAZE_SCATTERING * air.haze * density.y;
    float gasPhase = 3.0 / (16.0 * PI) * (1.0 + cosine * cosine);
    float hazePhase = 0.6 * henyeyGreenstein(cosine, HAZE_ANISOTROPY) + 0.4 / (4.0 * PI);
    vec3 once = transmittanceToSpace(air, height, elevationSine)
        * (gas * gasPhase + haze * hazePhase);

    // Light that has scattered before comes from the sky, which is blue and stays lit after sunset.
    vec3 skyTint = sqrt(air.rayleigh / dot(air.rayleigh, vec3(1.0)));
    float skyLit = exp(28.0 * min(elevationSine, 0.0)) * (0.22 + sqrt(max(elevationSine, 0.0)));
    return once + MULTIPLE_SCATTERING * skyLit * skyTint * (0.55 * gas + 0.75 * haze);
}

// The airlight along a ray, and the opacity of that air.
vec3 integrateAirlight(Atmosphere air, float fromHeight, vec3 direction, out vec3 opacity) {
    float toSpace = 8.0 * GAS_HEIGHT_M / max(direction.y, 1e-4);
    float toGround = max(fromHeight, 200.0) / max(-direction.y, 1e-4);
    float total = min(min(toSpace, toGround), SKY_DEPTH_M);
    float cosine = dot(direction, air.toSun);

    vec3 radiance = vec3(0.0);
    vec3 transmittance = vec3(1.0);
    for (int i = 0; i < SCATTERING_STEPS; i++) {
        // Steps are shortest near the eye, where the air counts most.
        float from = total * square(float(i) / float(SCATTERING_STEPS));
        float to = total * square(float(i + 1) / float(SCATTERING_STEPS));
        float middle = 0.5 * (from + to);
        vec2 density = meanAirDensity(
            fromHeight + direction.y * from, fromHeight + direction.y * to);
        // The planet curves away under the ray, and the sun stands higher toward it.
        float height = fromHeight + middle * (direction.y + 0.5 * middle / PLANET_RADIUS_M);
        float sunSine = air.toSun.y + cosine * middle / PLANET_RADIUS_M;
        vec3 source = air.sunPower * inScattered(air, height, density, sunSine, cosine)
            + air.moonPower * inScattered(air, height, density, -sunSine, -cosine);
        vec3 extinction = airExtinction(air, density) + 1e-12;
        vec3 passed = exp(-extinction * (to - from));
        radiance += transmittance * (1.0 - passed) * source / extinction;
        transmittance *= passed;
    }
    opacity = 1.0 - transmittance;
    return radiance / max(opacity, vec3(1e-5)) + AIRGLOW;
}

// The airlight: the colour that the air along a ray tends to as it thickens. This is the costly
// call. It is smooth, so a small lookup table (LUT) over directions can hold it.
vec3 atmosphereAirlight(Atmosphere air, float fromHeight, vec3 direction) {
    vec3 opacity;
    return integrateAirlight(air, fromHeight, direction, opacity);
}

// The sky's radiance, without the sun's disc, given the airlight in that direction.
vec3 atmosphereSky(Atmosphere air, vec3 airlight, float fromHeight, vec3 direction) {
    float toHeight = fromHeight + direction.y * SKY_DEPTH_M;
    return airlight * (1.0 - atmosphereTransmittance(air, fromHeight, toHeight, SKY_DEPTH_M));
}

// Ambient light: the sky's cosine-weighted mean radiance. Work it out once a frame.
vec3 atmosphereSkylight(Atmosphere air, float height) {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < SKYLIGHT_SAMPLES; i++) {
        float y = sqrt((float(i) + 0.5) / float(SKYLIGHT_SAMPLES));  // cosine-weighted
        float turn = GOLDEN_ANGLE * float(i);
        vec3 direction = vec3(sqrt(1.0 - y * y) * vec2(cos(turn), sin(turn)), y).xzy;
        vec3 opacity;
        vec3 airlight = integrateAirlight(air, height, direction, opacity);
        sum += airlight * opacity;
    }
    return sum / float(SKYLIGHT_SAMPLES);
}

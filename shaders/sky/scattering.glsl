// Light scattered toward the eye by the air along a ray (after Hillaire 2020).
#include "sky/air.glsl"

uniform vec3 toSun;
uniform vec3 sunPower;
uniform vec3 moonPower;

const float PLANET_RADIUS_M = 6.36e6;
const vec3 OZONE_DEPTH = vec3(0.0110, 0.0250, 0.0013);  // straight up; it keeps twilight blue
const float OZONE_HEIGHT_M = 25000.0;
const float REDDENING = 1.6;  // more than clean air gives, for a longer golden hour
const float HAZE_FORWARDNESS = 0.72;
const float BOUNCED = 0.075;  // light scattered more than once, as a phase function
const vec3 AIRGLOW = vec3(0.0035, 0.0055, 0.011);

// How many times more air than straight up lies toward a light: Chapman's function on a round
// planet, in Schueler's approximation (2012). It soars once the planet is in the way.
vec3 airMass(float elevationSine) {
    vec3 curvature = PLANET_RADIUS_M / vec3(GAS_HEIGHT_M, HAZE_HEIGHT_M, OZONE_HEIGHT_M);
    vec3 level = sqrt(0.5 * PI * curvature);
    vec3 upward = level / ((level - 1.0) * abs(elevationSine) + 1.0);
    vec3 dip = exp(min(0.5 * curvature * square(elevationSine), 40.0));
    return elevationSine >= 0.0 ? upward : 2.0 * level * dip - upward;
}

vec3 transmittanceToSpace(float height, float elevationSine) {
    vec3 mass = airMass(elevationSine);
    vec2 scale = vec2(GAS_HEIGHT_M, HAZE_HEIGHT_M);
    vec2 column = scale * exp(-max(height, 0.0) / scale) * mass.xy;
    return exp(-REDDENING * extinction(column) - OZONE_DEPTH * min(mass.z, 24.0));
}

// What one metre of air sends toward the eye, from a light of unit power.
vec3 scattered(float height, vec2 density, float elevationSine, float cosine) {
    vec3 gas = gasScattering * density.x;
    float haze = HAZE_SCATTERING * skyHaze * density.y;
    float gasPhase = 3.0 / (16.0 * PI) * (1.0 + cosine * cosine);
    float hazePhase = 0.6 * henyeyGreenstein(cosine, HAZE_FORWARDNESS) + 0.4 / (4.0 * PI);
    vec3 direct = transmittanceToSpace(height, elevationSine) * (gas * gasPhase + haze * hazePhase);

    // Bounced light comes from the sky above, which is blue and stays lit after sunset.
    vec3 skyTint = sqrt(gasScattering / dot(gasScattering, vec3(1.0)));
    float skyLit = exp(28.0 * min(elevationSine, 0.0)) * (0.22 + sqrt(max(elevationSine, 0.0)));
    return direct + BOUNCED * skyLit * skyTint * (0.55 * gas + 0.75 * haze);
}

// The colour that the air along a ray tends to as it thickens; its radiance is this times its
// opacity, which is returned too.
vec3 airColour(float fromHeight, vec3 direction, out vec3 opacity) {
    const int STEPS = 14;
    float toSpace = 8.0 * GAS_HEIGHT_M / max(direction.y, 1e-4);
    float toGround = max(fromHeight, 200.0) / max(-direction.y, 1e-4);
    float total = min(min(toSpace, toGround), SKY_DEPTH_M);
    float cosine = dot(direction, toSun);

    vec3 radiance = vec3(0.0);
    vec3 clear = vec3(1.0);
    for (int i = 0; i < STEPS; i++) {
        float from = total * square(float(i) / float(STEPS));
        float to = total * square(float(i + 1) / float(STEPS));
        float middle = 0.5 * (from + to);
        vec2 density = meanDensity(fromHeight + direction.y * from, fromHeight + direction.y * to);
        float height = fromHeight + middle * (direction.y + 0.5 * middle / PLANET_RADIUS_M);
        float sunSine = toSun.y + cosine * middle / PLANET_RADIUS_M;
        vec3 source = sunPower * scattered(height, density, sunSine, cosine)
            + moonPower * scattered(height, density, -sunSine, -cosine);
        vec3 loss = extinction(density) + 1e-12;
        vec3 passed = exp(-loss * (to - from));
        radiance += clear * (1.0 - passed) * source / loss;
        clear *= passed;
    }
    opacity = 1.0 - clear;
    return radiance / max(opacity, 1e-5) + AIRGLOW;
}

// Foam: surf on a shore, and white water where a river falls. Each is a share of the surface.
#include "water/waves.glsl"

const float SURF_DEPTH_M = 3.0;  // waves begin to break here
const float SURF_LINES = 2.0;  // between there and the shore
const vec2 RAPIDS_SLOPES = vec2(0.05, 0.25);  // rise over run: water breaks between these,
const vec2 FALLS_SLOPES = vec2(0.3, 0.9);  // and between these it turns nearly all white
const float RAPIDS_FOAM = 0.22;
const float FALLS_FOAM = 0.6;
const float WATER_LACE_EDGE = 0.32;
const float WATER_LACE_SHADE = 0.4;  // foam is greyer where it is about to tear

struct WaterFoam {
    float share;
    float tone;  // multiplies its albedo
};

float waterSurf(Water water, WaterWaves waves, float depth) {
    float shore = ramp(SURF_DEPTH_M, 0.0, depth + 0.8 * waves.swell);
    float line = abs(2.0 * fract(SURF_LINES * shore - water.surfPhase + 0.5 * waves.swell) - 1.0);
    float foam = ease(0.55, 1.0, shore * (0.45 + 0.55 * line) + 0.45 * waves.ripple);
    return foam * ramp(0.0, 0.2, shore) * ramp(0.0, 0.12, depth) * min(0.2 + water.waves, 0.8);
}

// The mean, on a river whose level has this slope.
float waterRapids(float steepness) {
    return RAPIDS_FOAM * ramp(RAPIDS_SLOPES.x, RAPIDS_SLOPES.y, steepness)
        + FALLS_FOAM * ramp(FALLS_SLOPES.x, FALLS_SLOPES.y, steepness);
}

// Thin foam survives only along the zero lines of some noises, as lace, and thick foam has holes.
// `ridges` is the sum of their absolute values. `blur` is 1 where the lace is too fine to see.
WaterFoam waterLace(float amount, float ridges, float blur) {
    float share = mix(ramp(0.0, WATER_LACE_EDGE, amount - ridges), saturate(amount), blur);
    return WaterFoam(share, 1.05 - WATER_LACE_SHADE * saturate(ridges));
}

// The colour of water lit from above: its bed, its depths and its foam.
#include "materials/palette.glsl"
#include "passes/common/environment.glsl"
#include "passes/common/sea.glsl"
#include "passes/water/waves.glsl"

uniform float surfPhase;  // 0 to 1, as each line of surf runs ashore

const float SURF_DEPTH_M = 3.0;
const float FOAM_ALBEDO = 0.75;

vec3 bedAlbedo(float depth, Waves waves, float sunlit) {
    // Ripples focus light into a net of lines, which the zero lines of their noise stand in for.
    float caustics = square(ramp(0.22, 0.0, abs(waves.ripple))) * ramp(4e-3, 1e-3, waves.roughness);
    vec3 wetSand = sandColour * (0.55 + 0.35 * ramp(0.0, 1.0, depth));
    return wetSand * (1.0 + 0.9 * caustics * sunlit * ramp(0.0, 0.6, depth));
}

float foamShare(float depth, Waves waves) {
    float shore = ramp(SURF_DEPTH_M, 0.0, depth + 0.8 * waves.swell);
    float surf = abs(2.0 * fract(2.0 * shore - surfPhase + 0.5 * waves.swell) - 1.0);
    float foam = ease(0.55, 1.0, shore * (0.45 + 0.55 * surf) + 0.45 * waves.ripple);
    return foam * ramp(0.0, 0.2, shore) * ramp(0.0, 0.12, depth) * min(0.2 + waterWaves, 0.8);
}

vec3 waterAlbedo(float depth, Waves waves, float sunlit) {
    float murk = mix(3.6, 0.5, ramp(2.0, 24.0, climateTemperature));  // cold seas are rich and dark
    vec3 clear = exp(-waterAbsorption * murk * depth) * ramp(SEEN_DEPTH_M, 0.0, depth);
    vec3 albedo = mix(deepWaterColour, bedAlbedo(depth, waves, sunlit), clear);
    return mix(albedo, vec3(FOAM_ALBEDO), foamShare(depth, waves));
}

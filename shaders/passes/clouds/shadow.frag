// Fills the map that passes/clouds/shadow.glsl reads, from the same density that the eye sees.
#include "clouds/rain.glsl"
#include "passes/clouds/layer.glsl"
#include "passes/clouds/shadow.glsl"

const float SOFTNESS = 0.1;  // the range of density from full sun to full shadow
const float DARKEST = 0.06;
// Fewer steps and octaves miss some cloud. Adding it back keeps shadows one size at every tier.
const int MOST_STEPS = 5;
const float MISSED = 0.012;

in vec2 uv;
out vec4 transmittance;

void main() {
    vec2 onBase = cloudShadowSquare.xy + (uv - 0.5) * cloudShadowSquare.z;
    float bias = cloudBias(sceneClouds(), onBase);
    float lowest = -1.0;
    float densest = -1.0;
    for (int i = 0; i < SHADOW_STEPS; i++) {
        float rise = cloudsThickness * mix(0.1, 0.46, float(i) / float(SHADOW_STEPS - 1));
        vec2 over = onBase + keySlant * rise;
        float density = cloudDensity(sceneClouds(), vec3(over.x, cloudsAltitude + rise, over.y),
            bias, min(cloudOctaves, SHADOW_STEPS));
        lowest = i == 0 ? density : lowest;
        densest = max(densest, density);
    }
    densest += MISSED * float(MOST_STEPS - SHADOW_STEPS);
    for (float height = 1.2; height < cloudTop(cloudsType + cloudsTypeSwing); height++) {
        float rise = cloudsThickness * height;
        vec2 over = onBase + keySlant * rise;
        vec3 position = vec3(over.x, cloudsAltitude + rise, over.y);
        densest = max(densest, cloudDensity(sceneClouds(), position, bias, 1));
    }
    float towardKey = mix(1.0, DARKEST, ease(0.0, SOFTNESS, densest));
    bool raining = WEATHERED == 1 && weatherPrecipitation > 0.0;
    float shower = raining ? cloudShower(sceneClouds(), onBase) / HEAVIEST_SHOWER : 0.0;
    transmittance = vec4(towardKey, ease(SOFTNESS, -0.03, lowest), shower, 1.0);
}

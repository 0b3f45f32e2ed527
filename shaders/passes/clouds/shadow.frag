// Fills the map that passes/clouds/shadow.glsl reads, from the same density that the eye sees.
#include "clouds/density.glsl"
#include "passes/clouds/layer.glsl"
#include "passes/clouds/shadow.glsl"

const float SOFTNESS = 0.1;  // the range of density from full sun to full shadow
const float DARKEST = 0.06;

in vec2 uv;
out vec4 transmittance;

void main() {
    vec2 onBase = cloudShadowSquare.xy + (uv - 0.5) * cloudShadowSquare.z;
    float bias = cloudBias(sceneClouds(), onBase);
    float lowest = -1.0;
    float densest = -1.0;
    for (int i = 0; i < SHADOW_STEPS; i++) {
        float rise = cloudsThickness * (0.1 + 0.45 * float(i) / float(SHADOW_STEPS));
        vec2 over = onBase + keySlant * rise;
        float density = cloudDensity(sceneClouds(), vec3(over.x, cloudsAltitude + rise, over.y),
            bias, min(cloudOctaves, SHADOW_STEPS));
        lowest = i == 0 ? density : lowest;
        densest = max(densest, density);
    }
    for (float height = 1.2; height < cloudTop(cloudsType + cloudsTypeSwing); height++) {
        float rise = cloudsThickness * height;
        vec2 over = onBase + keySlant * rise;
        vec3 position = vec3(over.x, cloudsAltitude + rise, over.y);
        densest = max(densest, cloudDensity(sceneClouds(), position, bias, 1));
    }
    float towardKey = mix(1.0, DARKEST, ease(0.0, SOFTNESS, densest));
    transmittance = vec4(towardKey, ease(SOFTNESS, -0.03, lowest), 0.0, 1.0);
}

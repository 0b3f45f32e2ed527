// Darkens the cloud shadow map where a ray to the key light meets a plume. The blend multiplies.
#include "passes/clouds/shadow.glsl"
#include "passes/common/camera.glsl"
#include "passes/plume/column.glsl"

const int DISCS = 12;

in vec2 uv;
out vec4 transmittance;

void main() {
    vec2 onBase = cloudShadowSquare.xy + (uv - 0.5) * cloudShadowSquare.z;
    vec3 from = vec3(onBase.x, cloudsAltitude - cameraHeight, onBase.y);
    vec3 toLight = normalize(vec3(keySlant.x, 1.0, keySlant.y));
    float softness = 0.5 * cloudShadowSquare.z * dFdx(uv.x);
    float blocked = 0.0;
    for (int i = 0; i < DISCS; i++) {
        float age = (float(i) + 0.5) / float(DISCS);
        float miss = length(cross(axisAt(age * columnLength) - from, toLight));
        float radius = radiusAt(age * columnLength);
        float inside = ease(1.2 * radius + softness, 0.6 * radius - softness, miss);
        blocked = max(blocked, inside * ramp(1.1, 0.6, age));
    }
    transmittance = vec4(1.0 - 0.92 * blocked, 1.0, 1.0, 1.0);
}

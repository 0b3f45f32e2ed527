// A triangle that covers the screen. Its corners also find how deep in a wood the camera is, from
// how much of the air round it the trees shade.
#include "passes/common/camera.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/sky/lights.glsl"

uniform float sunbeamStrength;  // it fades out as the camera climbs

const int SURVEY_TAPS = 256;  // so many that the mean holds steady as leaves sway
const float SURVEY_M = 14.0;
const float GOLDEN_ANGLE = 2.39996;
const vec2 WOODED_SHADE = vec2(0.3, 0.75);
const float SCATTERING_PER_M = 0.0045;
const vec3 AMBIENT_TINT = vec3(0.15, 0.17, 0.09);  // of the sky's light, once leaves have passed it

out vec2 uv;
out vec3 ray;
flat out float scattering;
flat out vec3 sunlight;
flat out vec3 ambient;

void main() {
    uv = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);
    ray = rayThrough(uv);
    gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);

    float shade = 1.0;
    for (int i = 0; i < SURVEY_TAPS; i++) {
        float turn = GOLDEN_ANGLE * float(i);
        float metres = SURVEY_M * sqrt(float(i) / float(SURVEY_TAPS));
        vec3 offset = metres * vec3(cos(turn), 0.0, sin(turn));
        shade -= litInTreeMap(inNearTreeMap(offset), 1.0, 0.0) / float(SURVEY_TAPS);
    }
    scattering = SCATTERING_PER_M * sunbeamStrength * ease(WOODED_SHADE.x, WOODED_SHADE.y, shade);
    Lights lights = readLights();
    sunlight = lights.key * keyVisibility(fromCamera(vec3(0.0)), horizonMapAt(vec2(0.0)).x);
    ambient = AMBIENT_TINT * lights.sky;
}

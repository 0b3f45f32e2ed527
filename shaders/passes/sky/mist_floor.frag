// The height that mist lies on: a soft minimum of the ground round each texel. In a valley that is
// its floor, and on a mountainside it is far below the ground.
#include "common/lattice.glsl"
#include "passes/common/sea.glsl"
#include "passes/shadows/atlas.glsl"

uniform sampler2D heightAtlas;
uniform vec3 mistSquare;

const float VALLEY_M = 2400.0;  // a floor is looked for this far round
const float SOFTNESS_M = 12.0;
const int SAMPLES = 64;
const vec4 WIDE_CASCADE = vec4(0.0, 0.0, 1.0, 0.0);

in vec2 uv;
out vec4 floorHeight;

void main() {
    vec2 position = mistSquare.xy + (uv - 0.5) * mistSquare.z;
    vec2 direction = vec2(1.0, 0.0);
    float lowest = NEVER_M;
    float weight = 0.0;  // the sum of exp(-height / SOFTNESS_M), with heights counted from `lowest`
    for (int i = 0; i < SAMPLES; i++) {
        vec2 there = position + direction * (VALLEY_M * sqrt(float(i) / float(SAMPLES)));
        vec2 inAtlas = atlasUv(there, WIDE_CASCADE);
        float height = max(textureLod(heightAtlas, inAtlas, 0.0).x, waterLevel);
        float lower = min(lowest, height);
        weight = weight * exp((lower - lowest) / SOFTNESS_M) + exp((lower - height) / SOFTNESS_M);
        lowest = lower;
        direction = toLattice(direction, GOLDEN_TURN);
    }
    floorHeight = vec4(lowest - SOFTNESS_M * log(weight / float(SAMPLES)));
}

// A bolt of lightning: a trunk from the cloud to the ground, and branches that leave it and fade.
// Each is a ribbon along a line that fBm bends.
#include "common/random.glsl"
#include "noise/perlin2.glsl"
#include "passes/clouds/layer.glsl"
#include "passes/common/sea.glsl"

uniform uint boltSeed;  // 0 if there is no bolt

const int SEGMENTS = 48;
const int OCTAVES = 5;
const float WANDER = 0.2;  // these three are shares of its length
const float BRANCH_LENGTH = 0.4;
const float BRANCH_SPREAD = 0.9;
const float BRANCH_BRIGHTNESS = 0.25;
const float HALF_WIDTH_M = 3.0;
const ivec2 CORNERS[6] = ivec2[](
    ivec2(-1, 0), ivec2(1, 0), ivec2(-1, 1), ivec2(-1, 1), ivec2(1, 0), ivec2(1, 1));

out vec3 offset;
out vec2 across;  // from -1 to 1, and the brightness

vec2 wanderOf(int branch, float down) {
    vec2 sum = vec2(0.0);
    for (int i = 0; i < OCTAVES; i++) {
        vec2 point = vec2(2.0 * exp2(float(i)) * down, 3.3 * float(branch + 9 * i) + 0.5);
        sum += pow(0.58, float(i)) * vec2(perlin2(point, boltSeed), perlin2(point, boltSeed + 1u));
    }
    return WANDER * sum;
}

void main() {
    ivec2 corner = CORNERS[gl_VertexID % 6];
    int branch = gl_VertexID / (6 * SEGMENTS);
    float along = float(gl_VertexID / 6 % SEGMENTS + corner.y) / float(SEGMENTS);
    vec4 dice = randomOf(hash2(ivec2(branch, 0), boltSeed));
    float fork = branch == 0 ? along : 0.2 + 0.45 * dice.z;
    float onward = branch == 0 ? 0.0 : BRANCH_LENGTH * along;
    vec2 aside = wanderOf(0, fork) + wanderOf(branch, onward) - wanderOf(branch, 0.0)
        + BRANCH_SPREAD * onward * (2.0 * dice.xy - 1.0);
    float drop = max(cameraHeight + lightning.y - waterLevel, 0.0);
    offset = lightning.xyz + drop * vec3(aside.x, -fork - 0.7 * onward, aside.y);

    float width = max(HALF_WIDTH_M, (branch == 0 ? 1.6 : 1.0) * pixelAngle * length(offset));
    vec3 right = unitOrZero(vec3(-offset.z, 0.0, offset.x));
    across = vec2(corner.x, lightning.w * (branch == 0 ? 1.0 : BRANCH_BRIGHTNESS * (1.0 - along)));
    vec3 drawn = boltSeed == 0u ? vec3(0.0) : offset + right * (width * across.x);
    gl_Position = viewProjection * vec4(drawn, 1.0);
}

// Sphere tracing (Hart 1996) through the caves. The including shader defines STRIDE, which scales
// each step, and CAUTION, the share of the cone's radius that is taken off it.
#include "passes/caves/field.glsl"

const float UNDER_LAVA_M = 5.0;  // rays go on this far, so that the shore is a clean crossing

float farthest(vec3 direction) {
    return min(viewReach, (cameraHeight + UNDER_LAVA_M) / max(-direction.y, 1e-6));
}

// How far a cone of half-angle `spread` gets before it touches rock, and the steps that took.
vec2 marchCave(vec3 direction, float from, float spread, int steps) {
    float end = farthest(direction);
    float at = from;
    float metres = 1e4;
    int taken = 0;
    for (; taken < steps && at < end && abs(metres) > spread * at; taken++) {
        vec3 point = direction * at;
        float stride;
        metres = withDrips(point, roomAt(point, MOST_OCTAVES), stride).x;
        at = max(at + stride * STRIDE - CAUTION * spread * at, 0.0);
    }
    return vec2(min(at, end), taken);
}

// Where rays meet the sea.
#include "passes/common/camera.glsl"
#include "passes/common/environment.glsl"

const float SEEN_DEPTH_M = 45.0;  // a deeper sea bed cannot be seen, and need not be drawn
const float NEVER_M = 1e7;

// The sea's linear depth along a ray from rayThrough; NEVER_M if it does not point down.
float depthOfSea(vec3 ray) {
    return min(max(cameraHeight - waterLevel, 0.1) / max(-ray.y, 1e-9), NEVER_M);
}

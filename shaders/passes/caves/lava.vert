// A triangle that covers the screen at the depth of the lava, as passes/common/plane.vert does.
#include "passes/common/camera.glsl"

out vec3 ray;

void main() {
    vec2 uv = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);
    ray = rayThrough(uv);
    gl_Position = vec4(2.0 * uv - 1.0, depthTerms.x - depthTerms.y * ray.y / cameraHeight, 1.0);
}

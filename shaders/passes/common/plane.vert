// A triangle that covers the screen at the depth of an endless level plane.
//
// On a plane, 1 / depth is linear across the screen, so three vertices give every pixel its exact
// depth. The depth test then sorts pixels into ground, sea and sky before any shader runs.
// Depth clamping must be on: it puts rays that miss the plane on the far plane.
#include "passes/common/camera.glsl"
#include "passes/sky/lights_out.glsl"

uniform float planeNearness;  // 1 / the plane's height above the camera; 0 is infinitely far
uniform float planeBias;

invariant gl_Position;  // ground and sea are two programs, whose depths must agree at the shore
out vec2 uv;
out vec3 ray;

void main() {
    uv = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);
    ray = rayThrough(uv);
    passLights();
    float z = depthTerms.x + depthTerms.y * ray.y * planeNearness;
    gl_Position = vec4(2.0 * uv - 1.0, z + planeBias, 1.0);
}

// A triangle that covers the screen at one depth, so that the depth test can keep what is nearer.
#include "common/camera.glsl"
#include "sky/lights.glsl"

uniform float shadowReach;

out vec2 uv;
out vec3 ray;
flat out Lights lights;

void main() {
    uv = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);
    ray = rayThrough(uv);
    lights = readLights();
    gl_Position = vec4(2.0 * uv - 1.0, depthTerms.x + depthTerms.y / shadowReach, 1.0);
}

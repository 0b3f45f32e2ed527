// One puff of steam: a disc that noise eats into. It fades where it meets the ground (a soft
// particle).
#include "common/maths.glsl"
#include "noise/simplex3.glsl"
#include "passes/common/g_buffer.glsl"

in vec2 inPuff;
in vec3 radiance;
in float depth;
flat in vec3 puff;

out vec4 colour;

void main() {
    vec3 point = vec3(inPuff, puff.z);
    float billows = abs(simplex3(0.9 * point, 0u)) + 0.45 * abs(simplex3(2.3 * point, 1u));
    float opacity = puff.x * ease(0.0, 0.7, (1.0 - dot(inPuff, inPuff)) * (0.6 + billows) - 0.2);
    float behind = depthHere();
    opacity *= behind > 0.0 ? ramp(0.0, 0.5 * puff.y, behind - depth) : 1.0;
    colour = opacity * vec4(radiance * (0.8 + 0.5 * billows), 1.0);
}

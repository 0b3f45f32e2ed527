// Lays the cloud picture over the scene, where the clouds are nearer than the ground.
// The blend is scene * alpha + colour.
#include "common/plane.glsl"
#include "sky/haze.glsl"
#include "terrain/stored.glsl"

uniform sampler2D cloudPicture;
uniform sampler2D marchedRange;
uniform vec2 marchShift;

const float SHAFT_CONTRAST = 0.75;

out vec4 colour;

void main() {
    float depth = storedGeometry().x;
    float surface = min(depth > 0.0 ? depth : NEVER_M, depthOfSea(ray)) * length(ray);
    vec4 range = textureLod(marchedRange, uv - marchShift, 0.0);
    float inFront = ramp(0.7, 0.92, surface * range.y / (1e3 * range.x + 1e-6));
    vec4 cloud = textureLod(cloudPicture, uv, 0.0) * inFront;
    colour = vec4(cloud.rgb, 1.0 - cloud.a);
#if SHAFT_STEPS
    // The further the surface, the more of the pixel is haze, which shadow darkens.
    vec3 direction = normalize(ray);
    float metres = min(surface, 25000.0);
    float hazy = 1.0 - transmittance(cameraHeight, cameraHeight + direction.y * metres, metres).g;
    float towardKey = square(0.5 + 0.5 * dot(direction, toKey));
    colour *= 1.0 - SHAFT_CONTRAST * range.z * sqrt(hazy) * (0.35 + 0.85 * towardKey);
#endif
}

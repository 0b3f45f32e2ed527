// Alpha-tests a model's foliage cards. Overdraw is high, so lighting is left to the vertex shader.
#include "passes/common/solid.glsl"
#include "passes/forest/crossfade.glsl"
#include "passes/forest/surface.glsl"

uniform sampler2D materials;  // brightness times coverage, and coverage

flat in vec3 air;
flat in int level;
in vec2 texel;
in vec3 radiance;
in vec3 normal;

void main() {
    vec2 material = texelFetch(materials, ivec2(texel), level).xy;
    if (material.y < 0.45 || !belongsToModel()) {
        discard;
    }
    vec3 lit = air + radiance * material.x / material.y;
    writeSolid(MASK == 1 ? PLANT_MASK : lit, normalize(normal));
}

// Alpha-tests a model's foliage cards. Overdraw is high, so lighting is left to the vertex shader.
#include "passes/forest/crossfade.glsl"

uniform sampler2D materials;  // brightness times coverage, and coverage

flat in vec3 air;
flat in int level;
in vec2 texel;
in vec3 radiance;

layout(location = 0) out vec4 colour;
layout(location = 1) out float linearDepth;  // as in passes/terrain/linear_depth.glsl

void main() {
    vec2 material = texelFetch(materials, ivec2(texel), level).xy;
    if (material.y < 0.45 || !belongsToModel()) {
        discard;
    }
    linearDepth = 1.0 / gl_FragCoord.w;
#if MASK
    colour = vec4(1.0, 1.0, 0.0, 1.0);
#else
    colour = vec4(air + radiance * material.x / material.y, 0.0);
#endif
}

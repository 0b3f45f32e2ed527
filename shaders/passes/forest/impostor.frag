// Alpha-tests a tree's impostor, and lights it with the normals baked into the atlas.
#include "passes/forest/crossfade.glsl"
#include "passes/forest/shadow.glsl"
#include "passes/forest/surface.glsl"
#include "passes/post/emit.glsl"

uniform sampler2D impostorAtlas;

const float GAPS = 0.25;  // the share of a crown that lets flecks of sun through
const float GAP_TEXELS = 20.0;

flat in vec3 key;
flat in vec3 sky;
flat in vec3 air;
flat in vec4 light;
in vec3 inShadowMap;
in float aboveShade;
in vec2 texel;

layout(location = 0) out vec4 colour;
layout(location = 1) out float linearDepth;  // as in passes/terrain/linear_depth.glsl

void main() {
    vec4 baked = texelFetch(impostorAtlas, ivec2(texel), int(light.w));
#if CASTING
    vec2 tuft = floor(texel * exp2(light.w) / GAP_TEXELS);
    baked.a *= step(GAPS, fract(dot(tuft, vec2(0.755, 0.57))));
#elif FADING
    baked.a *= float(!belongsToModel());
#endif
    if (baked.a < 0.42) {
        discard;
    }
    linearDepth = 1.0 / gl_FragCoord.w;
#if MASK
    colour = vec4(1.0, 1.0, 0.0, 1.0);
#else
    baked.rgb /= baked.a;
    vec2 tilt = 2.0 * baked.xy - 1.0;
    float facing = dot(tilt, light.xy) + light.z * max(0.85 - 0.7 * dot(tilt, tilt), 0.0);
    float leafiness = ramp(0.1, 0.2, baked.z + 0.03 * light.w);
    float lit = clamp(0.5 + 2.0 * aboveShade, LEAF_GLOW, 1.0);
#if SHADOWS
    lit = treeShadow(inShadowMap, CROWN_M, lit);
#endif
    colour = vec4(emit(air + baked.z * plantRadiance(lit * key, sky, facing, leafiness)), 0.0);
#endif
}

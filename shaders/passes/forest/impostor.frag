// Cuts a sprite to its tree's outline, and lights it with the normals in the sheet.
#include "passes/forest/crossfade.glsl"
#include "passes/forest/shadow.glsl"
#include "passes/forest/surface.glsl"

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
out vec4 colour;

void main() {
    vec4 sprite = texelFetch(impostorAtlas, ivec2(texel), int(light.w));
#if CASTING
    vec2 tuft = floor(texel * exp2(light.w) / GAP_TEXELS);
    sprite.a *= step(GAPS, fract(dot(tuft, vec2(0.755, 0.57))));
#elif FADING
    sprite.a *= float(!belongsToModel());
#endif
    if (sprite.a < 0.42) {
        discard;
    }
#if MASK
    colour = vec4(1.0, 1.0, 0.0, 1.0);
#else
    sprite.rgb /= sprite.a;
    vec2 tilt = 2.0 * sprite.xy - 1.0;
    float facing = dot(tilt, light.xy) + light.z * max(0.85 - 0.7 * dot(tilt, tilt), 0.0);
    float leafiness = ramp(0.1, 0.2, sprite.z + 0.03 * light.w);
    float lit = clamp(0.5 + 2.0 * aboveShade, LEAF_GLOW, 1.0);
#if SHADOWS
    lit = treeShadow(inShadowMap, CROWN_M, lit);
#endif
    colour = vec4(air + sprite.z * plantRadiance(lit * key, sky, facing, leafiness), 0.0);
#endif
}

// Cuts a sprite to its tree's outline, and lights it with the normals in the sheet.
#include "forest/handover.glsl"
#include "forest/shadow.glsl"
#include "forest/surface.glsl"

uniform sampler2D spriteSheet;

flat in vec3 key;
flat in vec3 sky;
flat in vec3 air;
flat in vec4 light;
in vec3 inShadowMap;
in vec2 texel;
out vec4 colour;

void main() {
    vec4 sprite = texelFetch(spriteSheet, ivec2(texel), int(light.w));
#if FADING
    sprite.a *= float(!belongsToModel());
#endif
    if (sprite.a < (CASTING == 1 ? 0.8 : 0.42)) {
        discard;
    }
#if MASK
    colour = vec4(1.0, 1.0, 0.0, 1.0);
#else
    sprite.rgb /= sprite.a;
    vec2 tilt = 2.0 * sprite.xy - 1.0;
    float facing = dot(tilt, light.xy) + light.z * max(0.85 - 0.7 * dot(tilt, tilt), 0.0);
    float leafiness = ramp(0.1, 0.2, sprite.z + 0.03 * light.w);
    float lit = SHADOWS == 1 ? treeShadow(inShadowMap, CROWN_M) : 1.0;
    colour = vec4(air + sprite.z * plantRadiance(lit * key, sky, facing, leafiness), 0.0);
#endif
}

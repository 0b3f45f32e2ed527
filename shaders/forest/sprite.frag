// Cuts a sprite to its tree's outline, and lights it with the normals in the sheet.
#include "forest/surface.glsl"

uniform sampler2D spriteSheet;

flat in vec4 light;
in vec2 texel;
out vec4 colour;

void main() {
    vec4 sprite = texelFetch(spriteSheet, ivec2(texel), int(light.w));
#if FADING
    sprite.a *= step(share, dither(ivec2(gl_FragCoord.xy)));
#endif
    if (sprite.a < 0.4) {
        discard;
    }
#if MASK
    colour = vec4(1.0, 1.0, 0.0, 1.0);
#else
    sprite.rgb /= sprite.a;
    vec2 tilt = 2.0 * sprite.xy - 1.0;
    float facing = dot(tilt, light.xy) + light.z * max(0.85 - 0.7 * dot(tilt, tilt), 0.0);
    colour = vec4(plantRadiance(facing, sprite.z, ramp(0.1, 0.2, sprite.z + 0.03 * light.w)), 0.0);
#endif
}

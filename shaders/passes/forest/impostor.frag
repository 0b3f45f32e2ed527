// Alpha-tests a tree's impostor, and lights it with the normals baked into the atlas.
#include "passes/common/solid.glsl"
#include "passes/forest/crossfade.glsl"
#include "passes/forest/surface.glsl"
#include "passes/post/emit.glsl"
#include "passes/shadows/solids.glsl"

uniform sampler2D impostorAtlas;

const float GAPS = 0.25;  // the share of a crown that lets flecks of sun through
const float BARE_GAPS = 0.6;  // the share of a bare crown that one sees through
const float TWIG_SLANT = 0.7;
const float BRIGHTEST_BARK = 0.15;
const vec2 SNOWY_BRIGHTNESS = vec2(0.45, 0.8);  // snow lies on what is open to the sky
const float GAP_TEXELS = 15.0;
const float BAKED_BRIGHTNESS = 0.75;  // of a leaf in the open, as impostor_bake.frag stores it
const vec3 BARK_TINT = vec3(2.3, 1.9, 1.45);

flat in vec3 key;
flat in vec3 sky;
flat in vec3 air;
flat in vec4 light;
flat in vec4 winter;
in vec3 nearSide;  // its offset from the camera
in float aboveShade;
in vec2 texel;
in vec2 inCell;

void main() {
    vec4 baked = texelFetch(impostorAtlas, ivec2(texel), int(light.w));
#if CASTING
    vec2 tuft = floor(texel * exp2(light.w) / GAP_TEXELS);
    baked.a *= step(GAPS, fract(dot(tuft, vec2(0.755, 0.57))));
#elif DISTANT
    baked.a *= float(abs(inCell.x - 0.5) < 0.5 && inCell.y < 1.0);
#elif FADING
    baked.a *= float(!belongsToModel());
#endif
    bool leaf = baked.z > BRIGHTEST_BARK * baked.a;
    float twig = floor(texel.x - sign(inCell.x - 0.5) * TWIG_SLANT * texel.y);
    bool shed = leaf && fract(0.618 * twig) < BARE_GAPS * winter.a;
    if (baked.a < 0.42 || shed) {
        discard;
    }
#if MASK
    writeSolid(PLANT_MASK, -normalize(nearSide));
#else
    baked.rgb /= baked.a;
    vec2 tilt = 2.0 * baked.xy - 1.0;
    float facing = dot(tilt, light.xy) + light.z * max(0.85 - 0.7 * dot(tilt, tilt), 0.0);
    float leafiness = ramp(0.13, 0.17, baked.z + 0.02 * light.w);
    float lit = clamp(0.5 + 2.0 * aboveShade, LEAF_GLOW, 1.0);
#if SOLID_SHADOWS
    lit = treeShadow(nearSide, CROWN_M, lit) * modelShadow(nearSide, vec3(0.0));
#endif
    vec3 leaves = (LEAF_GAIN / BAKED_BRIGHTNESS) * baked.z * (lit * wrapped(facing) * key + sky);
    float snowy = ramp(SNOWY_BRIGHTNESS.x, SNOWY_BRIGHTNESS.y, baked.z + 0.3 * tilt.y);
    leaves *= 1.0 + snowy * winter.rgb;
    vec3 radiance = air + mix(luminance(leaves) * BARK_TINT, leaves, leafiness);
    writeSolid(emit(radiance), vec3(0.0));
#endif
}

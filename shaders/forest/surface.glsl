// The light that leaves a leaf, a trunk or a stone. Models and sprites share it, and so match.
#include "common/dither.glsl"
#include "common/maths.glsl"
#include "forest/shadow.glsl"

const float GAIN = 2.1;  // undoes the mean darkness of the materials and of the crown's shade
const float CROWN_M = 2.5;  // a tree's own sprite casts no shadow this near behind it

flat in vec3 key;
flat in vec3 sky;
flat in vec3 air;
flat in float share;  // of the pixels, that go to the model and not to the sprite
in vec3 inShadowMap;

// `facing` is the cosine to the key light. Leaves pass some light through, so it wraps round.
vec3 plantRadiance(float facing, float brightness, float leafiness) {
    float direct = saturate(0.8 * facing + 0.25) + 0.04;
#if SHADOWS
    direct *= 0.06 + 0.94 * treeShadow(inShadowMap, CROWN_M);
#endif
    vec3 light = key * direct + sky;
    vec3 bark = luminance(light) * vec3(1.5, 1.1, 0.75);
    return air + GAIN * brightness * mix(bark, light, leafiness);
}

// One texel of the impostor atlas: normal (xy), brightness and coverage. Bark is stored darker,
// which is how passes/forest/impostor.frag tells it from leaves.
#include "common/maths.glsl"
#include "passes/forest/skins.glsl"

const float BARK_BRIGHTNESS = 0.13;
const float LEAF_BRIGHTNESS = 0.75;  // leaves room for those that are lighter than the mean

in vec2 uv;
in vec3 surface;
flat in float skin;
out vec4 colour;

void main() {
    vec4 picture = skinAt(uv, skin);
    if (picture.a < LEAST_COVERAGE) {
        discard;
    }
    bool bark = skin > STONE_SKIN && skin < FIRST_LEAF_SKIN;
    float brightness = LEAF_BRIGHTNESS * surface.z * luminance(picture.rgb);
    colour = vec4(0.5 + 0.5 * surface.xy, bark ? BARK_BRIGHTNESS : brightness, 1.0);
}

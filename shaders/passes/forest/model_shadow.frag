// Cuts a model's leaves out of its cards, so that the sun comes through in flecks. A crown has
// more gaps than its simplified cards leave, so noise opens some.
#include "noise/perlin2.glsl"
#include "passes/forest/crossfade.glsl"
#include "passes/forest/skins.glsl"

const float GAP_CELLS = 0.55;  // to each metre
const float GAPS = 0.17;  // where the noise is above this, a shaft goes right through a crown

flat in float skin;
flat in vec2 winter;
in vec2 acrossLight;
in vec2 uv;

void main() {
    bool gap = skin >= FIRST_LEAF_SKIN && perlin2(GAP_CELLS * acrossLight, 0u) > GAPS;
    gap = gap || isShed(uv, skin, winter.x);
    if (skinAt(uv, skin).a < LEAST_COVERAGE || gap || !belongsToModel()) {
        discard;
    }
}

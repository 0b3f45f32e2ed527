// Cuts a model's leaves out of its cards, so that the sun comes through in flecks.
#include "passes/forest/crossfade.glsl"
#include "passes/forest/skins.glsl"

flat in float skin;
in vec2 uv;

void main() {
    if (skinAt(uv, skin).a < LEAST_COVERAGE || !belongsToModel()) {
        discard;
    }
}

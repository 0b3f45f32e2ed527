// Sand and dust, where it is hot and dry.
#include "materials/conditions.glsl"

const float DESERT_THRESHOLD = 0.5;  // of aridity
const vec3 DESERT_NOISE = vec3(0.0, 0.14, -0.14);
const float DESERT_EDGE = 0.3;
const float DUST = 0.3;  // the share that spreads evenly, with no border
const float DESERT_RUST = 0.3;  // the share of its colour that is sandstone's
const vec3 DESERT_RUST_NOISE = vec3(0.2, 0.0, 0.0);

float desertShare(Conditions at) {
    float bare = border(at, frayed(at, at.arid, DESERT_NOISE) - DESERT_THRESHOLD, DESERT_EDGE);
    return mix(bare, at.arid, DUST);
}

vec3 desertAlbedo(Conditions at, Cover cover, vec3 under) {
    return mix(desertColour, sandstoneColour, saturate(frayed(at, DESERT_RUST, DESERT_RUST_NOISE)));
}

// Stores the depth (see terrain/stored.glsl) and, if the chunk has a tile, lights it.
//
// Small triangles fill the lanes of a GPU or CPU badly, so work done here is done about twice for
// every pixel. Anything costly belongs in a tile or in terrain/ground.frag.
#include "lava/glow.glsl"
#include "post/emit.glsl"
#include "terrain/matt.glsl"

uniform float lavaDoubt;  // for each metre of depth: between vertices, a distance may be this far out

const float LAVA_FRINGE_M = 12.0;

in float depth;
in float toLava;

layout(location = 0) out float signedDepth;

#if TILED
uniform sampler2D tileAtlas;

in vec2 inAtlas;
in vec3 keyLight;
in vec3 ambient;
in vec4 air;  // its own light, and the brightness of lava's light through it

layout(location = 1) out vec4 colour;
#endif

void main() {
    bool nearLava = toLava < lavaDoubt * depth + LAVA_FRINGE_M;
    signedDepth = nearLava ? -depth : depth;
#if TILED
    Matt matt = unpackMatt(textureLod(tileAtlas, inAtlas, 0.0));
    vec3 light = ambient + keyLight * matt.sunlit + LAVA_LIGHT * (air.w * glowShare(toLava));
    colour = vec4(emit(air.rgb + matt.colour * light), 0.0);
#endif
}

// Stores what the vertices found and, if the chunk has a tile, lights it.
//
// Small triangles fill the lanes of a GPU or CPU badly, so work done here is done about twice for
// every pixel. Anything costly belongs in a tile or in terrain/ground.frag.
#include "lava/glow.glsl"
#include "post/emit.glsl"
#include "terrain/matt.glsl"

uniform float lavaDoubt;  // for each metre of depth: between vertices, a distance may be this far out

const float LAVA_FRINGE_M = 12.0;

in vec4 geometry;  // depth, metres to lava, and slope

layout(location = 0) out vec4 storedGeometry;

#if TILED
uniform sampler2D tileAtlas;

in vec2 inAtlas;
in vec3 keyLight;
in vec3 ambient;
in vec4 air;  // its own light, and the brightness of lava's light through it

layout(location = 1) out vec4 colour;
#endif

void main() {
    bool nearLava = geometry.y < lavaDoubt * geometry.x + LAVA_FRINGE_M;
    storedGeometry = vec4(nearLava ? -geometry.x : geometry.x, geometry.zw, 0.0);
#if TILED
    Matt matt = unpackMatt(textureLod(tileAtlas, inAtlas, 0.0));
    vec3 light = ambient + keyLight * matt.sunlit + LAVA_LIGHT * (air.w * glowShare(geometry.y));
    colour = vec4(emit(air.rgb + matt.colour * light), 0.0);
#endif
}

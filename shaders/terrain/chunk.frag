// Stores what the vertices found and, if the chunk has a tile, lights it.
//
// Small triangles fill the lanes of a GPU or CPU badly, so work done here is done about twice for
// every pixel. Anything costly belongs in a tile or in terrain/ground.frag.
#include "lava/glow.glsl"
#include "post/emit.glsl"
#include "terrain/matt.glsl"

in vec4 geometry;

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
    storedGeometry = geometry;
#if TILED
    Matt matt = unpackMatt(textureLod(tileAtlas, inAtlas, 0.0));
    vec3 light = ambient + keyLight * matt.sunlit + LAVA_LIGHT * (air.w * glowShare(geometry.y));
    colour = vec4(emit(air.rgb + matt.colour * light), 0.0);
#endif
}

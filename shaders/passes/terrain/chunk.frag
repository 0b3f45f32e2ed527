// Writes linear depth (see passes/terrain/linear_depth.glsl) and, with TILED, lights the ground.
//
// Small triangles waste much of each 2x2 pixel quad, so work done here is done about twice for
// every pixel. Anything costly belongs in a tile or in passes/terrain/ground.frag.
#include "passes/lava/glow.glsl"
#include "passes/post/emit.glsl"
#include "passes/terrain/depth_flags.glsl"
#include "passes/terrain/diffuse.glsl"

uniform float lavaMargin;  // the most error in `toLava`, for each metre of depth

const float LAVA_FRINGE_M = 12.0;

in float depth;
in float toLava;
#if STREAMED
in float toWater;
#endif

layout(location = 0) out float signedDepth;

#if TILED
uniform sampler2D tileAtlas;

in vec3 inAtlas;
in vec3 keyLight;
in vec3 ambient;
in vec4 air;  // in-scattered light, and how brightly lava's light shows through it

layout(location = 1) out vec4 colour;
#endif

void main() {
    bool nearLava = toLava < lavaMargin * depth + LAVA_FRINGE_M;
    signedDepth = nearLava ? -depth : depth;
#if STREAMED
    signedDepth = withFlag(signedDepth, NEAR_WATER, toWater < 0.0);
#endif
#if TILED
    signedDepth = withFlag(signedDepth, OUTDATED_TILE, inAtlas.z > 0.5);
    Diffuse diffuse = unpackDiffuse(textureLod(tileAtlas, inAtlas.xy, 0.0));
    vec3 glow = lavaTinted(sceneLava(), LAVA_LIGHT) * (air.w * lavaFalloff(toLava));
    vec3 light = ambient + keyLight * diffuse.sunlit + glow;
    colour = vec4(emit(air.rgb + diffuse.colour * light), 0.0);
#endif
}

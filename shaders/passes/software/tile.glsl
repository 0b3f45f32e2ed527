// A texel of a tile: a Diffuse in four bytes, stored as square roots to favour dark values.
#include "passes/terrain/diffuse.glsl"

const float MOST_SUNLIT = 3.0;

vec4 packDiffuse(Diffuse diffuse) {
    return sqrt(vec4(diffuse.colour, diffuse.sunlit / MOST_SUNLIT));
}

Diffuse unpackDiffuse(vec4 texel) {
    texel *= texel;
    return Diffuse(texel.rgb, texel.a * MOST_SUNLIT);
}

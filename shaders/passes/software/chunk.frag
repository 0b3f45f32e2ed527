// Lights the ground's cached tile, and writes the G-buffer. The third trait marks an outdated tile.
#include "passes/common/solid.glsl"
#include "passes/lava/glow.glsl"
#include "passes/post/emit.glsl"
#include "passes/software/tile.glsl"

uniform sampler2D tileAtlas;

in vec2 pastMargins;
in vec4 inAtlas;
in vec3 keyLight;
in vec3 ambient;
in vec4 air;

void main() {
    Diffuse diffuse = unpackDiffuse(textureLod(tileAtlas, inAtlas.xy, 0.0));
    vec3 glow = lavaTinted(sceneLava(), LAVA_LIGHT) * (air.w * lavaFalloff(inAtlas.w));
    vec3 light = ambient + keyLight * diffuse.sunlit + glow;
    writeSolid(emit(air.rgb + diffuse.colour * light), vec3(0.0));
    solidTraits.xyz = vec3(step(pastMargins, vec2(0.0)), inAtlas.z);
}

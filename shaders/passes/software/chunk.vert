// One vertex of ground that is shaded from its tile. Haze and cloud shadows change slowly across a
// triangle, so its corners work them out.
#include "passes/lava/glow.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/sky/haze.glsl"
#include "passes/terrain/vertex.glsl"
#include "passes/weather/wet.glsl"

uniform vec2 atlasTexels;
uniform float gridCells;

in vec4 tile;  // corner in the atlas, texels along a side, and 1 if it is outdated
out vec4 inAtlas;  // z is `tile.w`, and w is metres to lava
out vec3 keyLight;
out vec3 ambient;
out vec4 air;  // in-scattered light, and how brightly lava's light shows through it

void main() {
    GroundVertex vertex = placeGroundVertex(false);
    gl_ClipDistance[0] = vertex.terrain.shape.x - waterLevel + SEEN_DEPTH_M;
    vec2 texel = tile.xy + 0.5 + vertex.placed.gridPoint * ((tile.z - 1.0) / gridCells);
    inAtlas = vec4(texel / atlasTexels, tile.w, vertex.terrain.toLava);

    Lights lights = readLights();
    vec3 direction = normalize(vertex.offset);
    float metres = length(vertex.offset);
    air.rgb = throughAir(vec3(0.0), direction, metres, lights);
    vec3 transmittance = throughAir(vec3(1.0), direction, metres, lights) - air.rgb;
    air.w = transmittance.r * lavaLightStrength(sceneLava());
    transmittance *= wetDarkening(vertex.terrain.shape.x);
    keyLight = transmittance * lights.key * (cloudShadow(fromCamera(vertex.offset)) / PI);
    ambient = transmittance * ambientLight(lights);
}

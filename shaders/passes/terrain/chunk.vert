// Places one vertex of one chunk, and lifts it onto the terrain. This runs every frame.
#include "passes/common/camera.glsl"
#include "passes/lava/glow.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/sky/haze.glsl"
#include "passes/water/streams.glsl"
#include "terrain/height.glsl"
#include "passes/terrain/lod.glsl"

in vec2 gridPoint;
in vec3 chunk;  // corner x and z, cell size

out float depth;
out float toLava;
#if STREAMED
out float toWater;  // negative where the triangle may hold a river wide enough to be shaded
#endif
#if DEBUG_VIEW
out vec3 offset;
out vec3 lattice;  // the grid point, and the level with its morph
#endif

#if TILED
uniform vec2 atlasTexels;
uniform float gridCells;

in vec4 tile;  // corner in the atlas, texels along a side, and 1 if it is outdated

out vec3 inAtlas;  // z is `tile.w`
out vec3 keyLight;
out vec3 ambient;
out vec4 air;  // in-scattered light, and how brightly lava's light shows through it

// Haze and cloud shadows change slowly across a triangle, so its corners can work them out.
void lightVertex(vec3 fromEye) {
    Lights lights = readLights();
    air.rgb = throughAir(vec3(0.0), normalize(fromEye), length(fromEye), lights);
    vec3 transmittance = throughAir(vec3(1.0), normalize(fromEye), length(fromEye), lights)
        - air.rgb;
    air.w = transmittance.r * lavaLightStrength(sceneLava());
    keyLight = transmittance * lights.key * (cloudShadow(fromCamera(fromEye)) / PI);
    ambient = transmittance * ambientLight(lights);
}
#endif

void main() {
    CdlodVertex placed = cdlodVertex(sceneCdlod(), chunk.xy, chunk.z, gridPoint);
    vec2 position = placed.offset;
    Terrain terrain = terrainAt(position, meshOctaves(position));
    vec3 fromEye = vec3(position.x, terrain.shape.x + terrain.depth - cameraHeight, position.y);
    gl_Position = viewProjection * vec4(fromEye, 1.0);
    depth = gl_Position.w;
    toLava = terrain.toLava;
#if STREAMED
    float thin = ramp(1.3, 0.8,
        terrain.halfWidth / (THINNEST_SHADED * length(fromEye) * detailAngle));
    toWater = terrain.toWater + (thin - 0.55) * cdlodCellSize(sceneCdlod(), position);
#endif
#if HIDE_DEEPS
    gl_ClipDistance[0] = terrain.shape.x - waterLevel + SEEN_DEPTH_M;
#endif
#if TILED
    inAtlas.z = tile.w;
    inAtlas.xy = (tile.xy + 0.5 + placed.gridPoint * ((tile.z - 1.0) / gridCells)) / atlasTexels;
    lightVertex(fromEye);
#endif
#if DEBUG_VIEW
    offset = fromEye;
    lattice = vec3(gridPoint, log2(chunk.z) + placed.morph);
#endif
}

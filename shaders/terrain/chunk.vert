// Places one vertex of one chunk, and lifts it onto the terrain. This runs every frame.
//
// Toward the far end of a chunk's range its odd vertices slide onto their even neighbours, so the
// grid has become its parent's by the time the parent takes over (Strugar's CDLOD, 2009).
// Morph and detail depend only on a vertex's position, so chunks agree wherever they meet.
#include "common/camera.glsl"
#include "lava/glow.glsl"
#include "light/shade.glsl"
#include "sky/haze.glsl"
#include "terrain/height.glsl"
#include "terrain/lod.glsl"

uniform vec2 cameraFraction;  // the camera's position past the whole metre that chunks start from

const float MORPH_START = 0.81;  // of a level's range: the last third of the band that it covers
const float MORPH_END = 0.96;  // early, so that the CPU need not pick chunks in every frame

in vec2 gridPoint;
in vec3 chunk;  // corner x and z, cell size. Their sums are exact in float32

out float depth;
out float toLava;
#if DEBUG_VIEW
out vec3 offset;
out vec3 lattice;  // the grid point, and the level with its morph
#endif

#if TILED
uniform vec2 atlasTexels;
uniform float gridCells;

in vec3 tile;  // corner in the atlas, and texels along a side

out vec2 inAtlas;
out vec3 keyLight;
out vec3 ambient;
out vec4 air;

// Haze and cloud shadows change slowly across a triangle, so its corners can work them out.
void lightVertex(vec3 fromEye) {
    Lights lights = readLights();
    air.rgb = throughAir(vec3(0.0), normalize(fromEye), length(fromEye), lights);
    vec3 clear = throughAir(vec3(1.0), normalize(fromEye), length(fromEye), lights) - air.rgb;
    air.w = clear.r * lavaPower;
    keyLight = clear * lights.key * (cloudShadow(fromCamera(fromEye)) / PI);
    ambient = clear * ambientLight(lights);
}
#endif

void main() {
    float cell = chunk.z;
    float range = 2.0 * cellsPerDistance * cell;
    vec2 unmorphed = (chunk.xy + gridPoint * cell) - cameraFraction;
    float morph = (lodDistance(unmorphed) / range - MORPH_START) / (MORPH_END - MORPH_START);
    morph = clamp(morph, 0.0, 1.0);
    vec2 morphed = gridPoint - 2.0 * fract(0.5 * gridPoint) * morph;
    vec2 position = (chunk.xy + morphed * cell) - cameraFraction;

    Terrain terrain = terrainAt(position, meshOctaves(position));
    vec3 fromEye = vec3(position.x, terrain.shape.x - cameraHeight, position.y);
    gl_Position = viewProjection * vec4(fromEye, 1.0);
    depth = gl_Position.w;
    toLava = terrain.toLava;
#if HIDE_DEEPS
    gl_ClipDistance[0] = terrain.shape.x - waterLevel + SEEN_DEPTH_M;
#endif
#if TILED
    inAtlas = (tile.xy + 0.5 + morphed * ((tile.z - 1.0) / gridCells)) / atlasTexels;
    lightVertex(fromEye);
#endif
#if DEBUG_VIEW
    offset = fromEye;
    lattice = vec3(gridPoint, log2(cell) + morph);
#endif
}

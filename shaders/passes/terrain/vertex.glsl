// Places one vertex of one chunk, and lifts it onto the terrain. This runs every frame.
#include "passes/common/camera.glsl"
#include "passes/lava/body.glsl"
#include "passes/terrain/lod.glsl"
#include "passes/water/gorge.glsl"
#include "passes/water/streams.glsl"
#include "terrain/height.glsl"

// Distances are interpolated between vertices, which errs by up to this share of a cell.
const float MARGIN_CELLS = 0.55;
const float WATER_FRINGE_M = 1.8;  // a wet bank reaches this far from its river
const float CELLS_PER_LOBE = 3.0;
const vec2 THIN_RIVER = vec2(1.3, 0.8);  // of THINNEST_SHADED

in vec2 gridPoint;
in vec3 chunk;  // corner x and z, cell size
out vec2 pastMargins;  // metres; negative where the triangle may hold lava (x) or a river (y)

struct GroundVertex {
    CdlodVertex placed;
    Terrain terrain;
    vec3 offset;  // from the camera
};

// Sets gl_Position and pastMargins. A `sculpted` mesh has waterfalls, and lobes of lava.
GroundVertex placeGroundVertex(bool sculpted) {
    CdlodVertex placed = cdlodVertex(sceneCdlod(), chunk.xy, chunk.z, gridPoint);
    vec2 position = placed.offset;
    Terrain terrain = terrainAt(position, meshOctaves(position));
    vec3 offset = vec3(position.x, terrain.shape.x + terrain.depth - cameraHeight, position.y);
    float cell = cdlodCellSize(sceneCdlod(), position);
    if (sculpted) {
        LavaBody lava = lavaBodyAt(position, terrain.toLava, vec2(0.0), CELLS_PER_LOBE * cell);
        offset.y += lava.lobes.thickness.x - gorgeDepth(terrain, position, cell).x;
    }
    gl_Position = viewProjection * vec4(offset, 1.0);

    float halfWidthPixels = terrain.halfWidth / (length(offset) * detailAngle);
    float tooThin = ramp(THIN_RIVER.x, THIN_RIVER.y, halfWidthPixels / THINNEST_SHADED);
    pastMargins = vec2(
        terrain.toLava - APRON_M - MARGIN_CELLS * gl_Position.w / cellsPerDistance,
        terrain.toWater + (tooThin - MARGIN_CELLS) * cell - (sculpted ? WATER_FRINGE_M : 0.0));
    return GroundVertex(placed, terrain, offset);
}

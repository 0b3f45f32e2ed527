// Spray over plunge pools: a billboard or two for each cell of a grid round the camera. A cell that
// is not just below a fall draws nothing.
#include "passes/common/camera.glsl"
#include "passes/common/cells.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/sky/haze.glsl"
#include "passes/terrain/lod.glsl"
#include "passes/water/gorge.glsl"

uniform float sprayPhase;  // in lives, from 0 to 1

const float CATCHMENT_M = 2.5;  // a cell this near to a river moves its puffs onto the water
const vec2 BELOW_FALL_M = vec2(0.0, 4.0);
const vec2 PUFF_RADII = vec2(0.16, 0.5);  // as shares of the fall's height, at birth and at death
const float RISE = 0.45;  // the same
const float OPACITY = 0.6;
const float FULL_SPRAY = 0.6;  // of the grid's reach
const float SPRAY_ALBEDO = 0.85;
const float SUN_SHARE = 0.7;
const vec2 CORNERS[6] = vec2[](
    vec2(-1, -1), vec2(1, -1), vec2(-1, 1), vec2(-1, 1), vec2(1, -1), vec2(1, 1));

out vec2 inPuff;
out vec3 radiance;
out float depth;
flat out vec3 puff;  // its opacity, its radius, and where it lies in the noise

void main() {
    int number = gl_VertexID / (6 * PUFFS);
    int reach = int(cellLayers[0].z);
    Cell cell = cellAt(ivec2(number % (2 * reach), number / (2 * reach)) - reach, 0, seed);
    Terrain terrain = drainageAt(cell.position);
    vec2 position = cell.position - max(terrain.toWater + 0.5 * terrain.halfWidth, 0.0)
        * terrain.ashore;
    WaterStep fall = stepAt(
        terrain.level, wanderAt(position, 1).x, cdlodCellSize(sceneCdlod(), position));
    float age = fract(sprayPhase + cell.dice.x + float(gl_VertexID / 6 % PUFFS) / float(PUFFS));
    float radius = fall.drop * mix(PUFF_RADII.x, PUFF_RADII.y, age);
    float height = terrain.level.x - fall.cut.x + fall.drop * (0.05 + RISE * age * cell.dice.y);
    vec3 middle = vec3(position.x, height - cameraHeight, position.y);
    float metres = length(middle);
    float opacity = OPACITY * ramp(0.0, 0.2, age) * square(1.0 - age)
        * ramp(CATCHMENT_M, 0.0, terrain.toWater) * step(BELOW_FALL_M.x, fall.pastFoot)
        * ramp(BELOW_FALL_M.y, 0.5 * BELOW_FALL_M.y, fall.pastFoot)
        * ramp(cell.reach - cell.width, FULL_SPRAY * cell.reach, metres)
        * ramp(radius, 3.0 * radius + 1.0, metres);  // none fills the screen

    vec3 direction = middle / metres;
    vec3 right = normalize(cross(direction, vec3(1e-3, 1.0, 0.0)));
    inPuff = CORNERS[gl_VertexID % 6];
    vec3 outward = right * inPuff.x + cross(right, direction) * inPuff.y;
    gl_Position = viewProjection * vec4(middle + sign(opacity) * radius * outward, 1.0);
    depth = gl_Position.w;
    puff = vec3(opacity, radius, 40.0 * cell.more.x + 1.5 * age);

    Lights lights = readLights();
    vec4 cached = horizonMapAt(position);
    float sunlit = SUN_SHARE * keyVisibility(fromCamera(middle), cached.x);
    radiance = SPRAY_ALBEDO * (lights.key * sunlit / PI + cached.y * lights.sky);
}

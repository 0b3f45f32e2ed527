// Sets one tuft, stone or fern on the ground, and lights it. A texel for each, every frame.
#include "passes/common/sea.glsl"
#include "passes/ground_cover/kinds.glsl"
#include "passes/lava/glow.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/sky/haze.glsl"
#include "passes/terrain/detail.glsl"
#include "passes/terrain/lod.glsl"
#include "passes/water/gorge.glsl"

uniform sampler2D listedCells;
uniform float swayPhase;  // in turns

const float FROM_LAVA_M = 3.0;
const float ABOVE_SEA_M = 0.2;
const float FROM_WATER_M = 0.4;
const float WET_STONE = 0.75;  // of a dry one's brightness
const float STEEPEST_STANCE = 1.4;  // nothing clings to a fall, or to the wall beside it
const vec2 OWN_REACH = vec2(0.7, 1.0);  // each grows in at a distance of its own, so no ring shows
const float FULL_GROWN = 0.65;  // of that distance
const vec2 FACING_LIGHT = vec2(-0.15, 0.25);  // cosines between the ground and the key light
const float WOODY_FROM_WATER_M = 4.0;
const vec2 GUSTS_PER_CELL = vec2(23.0, -9.0);  // whole numbers, so that the lattice can move
const float GUSTS_PER_TURN = 9.0;
const vec2 GUST_SCATTER = vec2(0.25, 0.15);  // in turns: from patch to patch, and tuft to tuft
const vec2 GUST_PRESSURE = vec2(0.2, 1.0);

layout(location = 0) out vec4 stance;  // its foot's offset from the camera, and its size
layout(location = 1) out vec4 keyLight;  // on a white surface that faces it; a: a random number
layout(location = 2) out vec4 skyLight;  // a: how hard the wind presses it
layout(location = 3) out vec4 albedo;  // a: the trait of its Kind
layout(location = 4) out vec4 slope;  // zw: the cell's width, and the haze's opacity

float gustAt(vec2 position, Terrain terrain, float random) {
    float turns = GUSTS_PER_TURN * swayPhase + dot(GUST_SCATTER, vec2(terrain.fray, random))
        - dot(onDetailLattice(sceneRock(), position), GUSTS_PER_CELL);
    return within(GUST_PRESSURE, 0.5 + 0.5 * sin(2.0 * PI * turns));
}

void main() {
    Cell cell = listedCell(listedCells, ivec2(gl_FragCoord.xy), seed);
    float width = cell.width;
    vec2 position = cell.position;

    // What stands here is judged from the same octaves at any distance; its foot is on the mesh.
    Terrain terrain = terrainAt(position, octavesDownTo(2.0 * width));
    float altitude = terrain.shape.x - waterLevel;
    Conditions at = conditionsOf(terrain, altitude, localClimate(position), width);
    at.chill = seasonChill;  // snow buries what is small
    Cover cover = coverOf(at);
    vec3 gorge = gorgeDepth(terrain, position, cdlodCellSize(sceneCdlod(), position));
    vec3 ground = terrainAt(position, meshOctaves(position)).shape - gorge;
    ground.x += terrain.depth;
    vec3 offset = vec3(position.x, ground.x - cameraHeight, position.y);

    Kind kind = kindAt(at, cover, cell);
    bool stands = cell.dice.x < kind.chance && terrain.toLava >= FROM_LAVA_M
        && altitude > ABOVE_SEA_M
        && terrain.toWater > (cell.group == WOODY ? WOODY_FROM_WATER_M : FROM_WATER_M);
    if (terrain.toWater < FROM_WATER_M && abs(width - RIVER_ROCK_CELL_M) < 1e-3) {
        kind.size = riverRockIn(cell, terrain.toWater, terrain.rapids);
        kind.albedo *= WET_STONE;
        stands = altitude + terrain.depth > ABOVE_SEA_M;
    }
    stands = stands && length(ground.yz) < STEEPEST_STANCE;
    float reach = cell.reach * within(OWN_REACH, cell.more.x);
    float grown = stands ? ease(reach, FULL_GROWN * reach, length(offset)) : 0.0;
    stance = vec4(offset, grown * kind.size);
    albedo = vec4(kind.albedo, kind.trait);

    Lights lights = readLights();
    vec4 cached = horizonMapAt(position);
    float sunlit = keyVisibility(fromCamera(offset), cached.x)
        * across(FACING_LIGHT, dot(normalOfSlope(ground.yz), toKey));
    keyLight = vec4(lights.key * sunlit / PI, cell.more.y);
    vec3 ambient = ambientLight(lights) * cached.y * skyUnderTrees(cover)
        + lavaGlowSeenFrom(terrain.toLava, 0.0);
    skyLight = vec4(ambient, gustAt(position, terrain, cell.more.y));

    vec3 direction = normalize(offset);
    vec3 clear = throughAir(vec3(1.0), direction, length(offset), lights)
        - throughAir(vec3(0.0), direction, length(offset), lights);
    slope = vec4(terrain.shape.yz, width, 1.0 - clear.g);
}

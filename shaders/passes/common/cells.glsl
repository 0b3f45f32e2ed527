// Grids that are fixed to the world, as world/forest/cells.py lists them. Each cell has one place.
#include "common/random.glsl"

uniform vec3 cellLayers[LAYERS];  // its group, the width of its cells, and its reach in cells
uniform vec2 cellEyes[LAYERS];  // where the camera is in its cell, from 0 to 1
uniform ivec2 cellEyeNames[LAYERS];

const int ID_PERIOD = 4096;  // cells

struct Cell {
    int group;
    float width;
    float reach;  // metres
    vec2 position;  // of its place, from the camera
    vec2 dice;  // these six are random, from 0 to 1
    vec4 more;
};

// `steps` is whole cells east and south of the camera's own.
Cell cellAt(ivec2 steps, int layer, uint worldSeed) {
    vec3 own = cellLayers[layer];
    ivec2 inWorld = (cellEyeNames[layer] + steps) & (ID_PERIOD - 1);
    ivec2 name = ivec2(inWorld.x * ID_PERIOD + inWorld.y, 100.0 * own.y + 0.5);
    vec4 dice = randomOf(hash2(name, worldSeed));
    vec2 position = own.y * (vec2(steps) + dice.xy - cellEyes[layer]);
    return Cell(
        int(own.x), own.y, own.y * own.z, position, dice.zw, randomOf(hash2(name, worldSeed + 1u)));
}

// The one that a texel of a list names.
Cell listedCell(sampler2D list, ivec2 texel, uint worldSeed) {
    vec4 row = texelFetch(list, texel, 0);
    return cellAt(ivec2(row.xy), int(row.z), worldSeed);
}

// How much of the terrain the mesh holds at a place. world/chunks.py picks chunks by this distance.
#include "terrain/height.glsl"

uniform float clearance;
uniform float cellsPerDistance;  // a cell is at most distance / this across
uniform float finestCell;

const float CELLS_PER_WAVELENGTH = 2.2;  // an octave is whole at this many, and gone at half

float lodDistance(vec2 position) {
    return length(vec3(position, clearance));
}

float meshCell(vec2 position) {
    return max(lodDistance(position) / cellsPerDistance, finestCell);
}

float meshOctaves(vec2 position) {
    return octavesDownTo(CELLS_PER_WAVELENGTH * meshCell(position));
}

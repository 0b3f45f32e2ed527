// One vertex of the ground. Only the debug views read the two outputs that are added here.
#include "passes/terrain/vertex.glsl"

out vec3 offset;
out vec3 lattice;  // the grid point, and the level with its morph

void main() {
    GroundVertex vertex = placeGroundVertex(SCULPTED == 1);
    offset = vertex.offset;
    lattice = vec3(gridPoint, log2(chunk.z) + vertex.placed.morph);
}

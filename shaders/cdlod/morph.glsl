// Continuous distance-dependent level of detail (CDLOD; Strugar 2009), for the vertex shader.
//
// Every chunk is the same grid of N x N cells, N even, scaled by a power of two. On the CPU, walk a
// quadtree and split a chunk while its nearest point has cdlodDistance < cellsPerDistance * cell,
// down to `finestCell`. Toward the far end of a chunk's range its odd vertices slide onto their
// even neighbours, so the grid has become its parent's by the time that the parent takes over.
// The morph depends only on where a vertex is, so chunks agree wherever they meet.

struct Cdlod {
    vec2 eye;  // the camera's X and Z, in the same frame as the chunks' corners
    float clearance;  // about its height above the ground, so that the mesh coarsens as it climbs
    float cellsPerDistance;  // at least 2.5 N, or a chunk may meet one two levels coarser
    float finestCell;  // metres
    float morphStart;  // as shares of the distance at which the parent takes over
    float morphEnd;  // less than 1 lets the CPU keep its list of chunks for a few frames
};

// For a grid of 16 x 16 cells.
Cdlod defaultCdlod() {
    Cdlod lod;
    lod.eye = vec2(0.0);
    lod.clearance = 2.0;
    lod.cellsPerDistance = 64.0;
    lod.finestCell = 0.25;
    lod.morphStart = 0.81;
    lod.morphEnd = 0.96;
    return lod;
}

struct CdlodVertex {
    vec2 offset;  // X and Z from the eye. Look the height up here
    vec2 gridPoint;  // after morphing, for texture coordinates
    float morph;  // 0 on its own grid, and 1 on its parent's
};

// It needs no heights, so the CPU can work out the very same number.
float cdlodDistance(Cdlod lod, vec2 offset) {
    return length(vec3(offset, lod.clearance));
}

// An upper bound on the cell size here. It varies smoothly, so fade out detail by it, and not by a
// chunk's level: two chunks would give one vertex two heights.
float cdlodCellSize(Cdlod lod, vec2 offset) {
    return max(cdlodDistance(lod, offset) / lod.cellsPerDistance, lod.finestCell);
}

// The vertex at whole-number `gridPoint`, in a chunk with this corner and size of cell.
CdlodVertex cdlodVertex(Cdlod lod, vec2 corner, float cell, vec2 gridPoint) {
    // The sum in brackets is exact in float32, so neighbours get the same bits for a shared vertex.
    vec2 unmorphed = (corner + gridPoint * cell) - lod.eye;
    float share = cdlodDistance(lod, unmorphed) / (2.0 * lod.cellsPerDistance * cell);
    CdlodVertex placed;
    placed.morph = clamp((share - lod.morphStart) / (lod.morphEnd - lod.morphStart), 0.0, 1.0);
    placed.gridPoint = gridPoint - 2.0 * fract(0.5 * gridPoint) * placed.morph;
    placed.offset = (corner + placed.gridPoint * cell) - lod.eye;
    return placed;
}

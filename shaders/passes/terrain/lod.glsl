// Fills the CDLOD library's parameters, and says how many octaves the mesh holds at a place.
#include "cdlod/morph.glsl"
#include "terrain/height.glsl"

uniform vec2 meshEye;  // the camera, from the point that chunks' corners are measured from
uniform float clearance;
uniform float cellsPerDistance;
uniform float finestCell;

const float CELLS_PER_WAVELENGTH = 2.2;  // an octave fades out between this and half of it

Cdlod sceneCdlod() {
    Cdlod lod = defaultCdlod();
    lod.eye = meshEye;
    lod.clearance = clearance;
    lod.cellsPerDistance = cellsPerDistance;
    lod.finestCell = finestCell;
    return lod;
}

float meshOctaves(vec2 position) {
    return octavesDownTo(CELLS_PER_WAVELENGTH * cdlodCellSize(sceneCdlod(), position));
}

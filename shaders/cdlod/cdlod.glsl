// Terrain chunks that meet without cracks, and change their level of detail without popping.
//
//     Cdlod lod = defaultCdlod();
//     lod.eye = camera.xz;
//     vec2 position = lod.eye + cdlodVertex(lod, chunkCorner, chunkCell, gridPoint).offset;
#include "cdlod/morph.glsl"

// Branching gullies on any height field, at any point, with no simulation.
//
//     vec3 ground = vec3(height, slopeX, slopeZ);
//     ground = erode(defaultErosion(), position, ground);
#include "erosion/filter.glsl"
#include "erosion/mask.glsl"

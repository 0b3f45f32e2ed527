// The ground from close by: crags in beds, heaps of stones, and drifts of sand or snow.
//
//     RockSurface surface = rockSurface(defaultRock(), position, normal, metresPerPixel);
//     vec3 sun = sunlight * max(dot(surface.normal, toSun), 0.0) / 3.14159;
//     vec3 radiance = surface.albedo * surface.openness * (sun + skylight);
#include "rock/surface.glsl"

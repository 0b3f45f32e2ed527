// Water: waves, the flow of rivers, foam, colour by depth, and Fresnel reflection.
//
//     Water water = waterAtTime(defaultWater(), seconds, vec2(8.0, 0.0));
//     WaterSurface surface = waterSea(water, position.xz, metresDeep, metresPerPixel, 1.0);
//     vec3 mirrored = yourSky(waterReflection(surface, direction));
//     vec3 radiance = waterRadiance(surface, direction, mirrored, toSun, sunlight, skylight);
#include "water/breakers.glsl"
#include "water/stream.glsl"
#include "water/surface.glsl"
#include "water/weathered.glsl"

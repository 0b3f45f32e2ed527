// Atmospheric scattering: the sky's colour, sunlight and aerial perspective.
//
//     Atmosphere air = defaultAtmosphere();
//     vec3 airlight = atmosphereAirlight(air, eye.y, direction);
//     vec3 sky = atmosphereSky(air, airlight, eye.y, direction);
//     vec3 seen = atmosphereAerialPerspective(air, radiance, airlight, eye.y, direction, metres);
#include "atmosphere/aerial_perspective.glsl"
#include "atmosphere/scattering.glsl"

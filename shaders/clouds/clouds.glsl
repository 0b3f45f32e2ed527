// Volumetric clouds from 4D simplex noise: density, lighting and the ray march.
//
//     Clouds clouds = cloudsAtTime(defaultClouds(), seconds, vec2(14.0, 0.0));
//     CloudHit hit = cloudMarch(clouds, eye, direction, metresToScene, jitter);
//     colour = mix(colour, hit.radiance, hit.opacity);
#include "clouds/altocumulus.glsl"
#include "clouds/cirrus.glsl"
#include "clouds/march.glsl"
#include "clouds/rain.glsl"
#include "clouds/rainbow.glsl"

// Flowing lava from domain warping: its crust, its heat and its light.
//
//     LavaFlow flow = lavaFlowAtTime(defaultLavaFlow(), seconds, 2.0);
//     LavaCrust crust = lavaCrust(flow, vec2(metresAcross, metresAlong), 0.8, metresPerPixel);
//     vec3 radiance = lavaEmission(flow, crust.heat);
#include "lava-flow/crust.glsl"
#include "lava-flow/emission.glsl"
#include "lava-flow/plates.glsl"
#include "lava-flow/sheen.glsl"

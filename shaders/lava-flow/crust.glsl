// The surface of lava: plates of crust on a melt that two levels of domain warp keep churning.
// The warp is f(p + r(p + q(p))), after Quilez; the third coordinate of each noise is time.
#include "common/maths.glsl"
#include "lava-flow/flow.glsl"
#include "noise/perlin2.glsl"
#include "noise/perlin3.glsl"
#include "noise/worley2.glsl"

const int PLATES_PER_SWIRL = 5;
const int ROPES_PER_SWIRL = 50;

struct LavaCrust {
    float heat;  // 0 to 1, for lavaEmission
    vec2 slope;  // of its bumps, for a normal
};

// A noise's gradient is a smooth random vector, and costs less than two separate noises.
// Turned a quarter, it swirls without piling anything up.
vec2 swirl(LavaFlow flow, vec2 point, int frequency, uint seed) {
    vec3 at = float(frequency) * vec3(point, flow.offset.z);
    vec4 n = perlin3GradAt(frequency * flow.cell, at, seed);
    return vec2(-n.z, n.y) + 0.5 * n.x;
}

// The share of a pixel that the cracks between plates fill. Once they are too fine to see, it
// becomes their mean, so that distant lava is as bright as near lava and does not sparkle.
// `plate` is a random number for each plate, from -0.5 to 0.5.
float cracks(
    LavaFlow flow, vec2 point, int frequency, float width, float footprint, out float plate
) {
    vec3 cells = worley2CracksAt(frequency * flow.cell.xy, float(frequency) * point, flow.seed);
    float blur = footprint * float(frequency) / flow.size;
    float seen = ramp(0.7, 0.25, blur);
    plate = (cells.z - 0.5) * seen;
    float crack = ramp(width + blur, 0.0, cells.y - cells.x) * sqrt(width / (width + blur));
    return mix(1.9 * width, crack, seen);
}

// Fine noise and its gradient, down to the size of a pixel. It frays cracks and roughens crust.
vec3 rubble(LavaFlow flow, vec2 point, float footprint) {
    vec3 sum = vec3(0.0);
    float amplitude = 1.0;
    float finest = min(0.5 * flow.size / footprint, 6000.0);
    for (int frequency = 17; finest > float(frequency); frequency *= 3) {
        vec3 n = perlin2GradAt(frequency * flow.cell.xy, float(frequency) * point, flow.seed);
        sum += amplitude * ramp(0.5, 0.2, float(frequency) * footprint / flow.size) * n;
        amplitude *= 0.65;
    }
    return sum;
}

// The slope of ropes: folds that the melt below drags the skin into, in arcs across the flow.
// Each plate has its own. `bend` is a noise that curves them.
float ropes(LavaFlow flow, vec2 point, float bend, float footprint) {
    float slope = 0.0;
    for (int frequency = ROPES_PER_SWIRL; frequency < 20 * ROPES_PER_SWIRL; frequency *= 4) {
        float seen = ramp(0.45, 0.15, float(frequency) * footprint / flow.size);
        slope += seen * (4.0 * abs(fract(float(frequency) * (point.y + 0.03 * bend)) - 0.5) - 1.0);
    }
    return slope;
}

// `metres` is across and along the flow; `molten` is 0 at a cold margin and 1 at the vent.
// `footprint` is the metres that a pixel covers: finer detail fades to its mean.
LavaCrust lavaCrust(LavaFlow flow, vec2 metres, float molten, float footprint) {
    vec2 point = flow.offset.xy + metres / flow.size;
    vec2 first = swirl(flow, point, 1, flow.seed);
    vec2 second = swirl(flow, point + 0.22 * flow.warp * first, 2, flow.seed + 1u);
    vec2 warped = point + flow.warp * (0.1 * first + 0.045 * second);
    vec3 rough = flow.fine ? rubble(flow, warped, footprint) : vec3(0.0);
    warped += 0.011 * rough.x * vec2(1.0, -0.7) + 0.0015 * rough.yz;

    // Streams of open melt run along the zero line of the warped noise.
    vec3 stirred = vec3(warped + 0.1 * flow.warp * second, flow.offset.z);
    vec4 melt = perlin3GradAt(2 * flow.cell, 2.0 * stirred, flow.seed + 2u);
    float blur = footprint / flow.size;
    float streamWidth = 0.012 + 0.1 * molten * molten;
    float stream = ramp(streamWidth + 2.0 * blur, 0.0, abs(melt.x));
    stream *= sqrt(streamWidth / (streamWidth + blur));
    // Where the crust is thin, its cracks are wider and hotter.
    float thin = saturate(molten * (0.75 + 0.4 * first.x) - 0.5 * abs(melt.x));

    float plate;
    float open = cracks(
        flow, warped, PLATES_PER_SWIRL, 0.03 + 0.13 * thin * thin, footprint, plate);
    float heat = sqrt(open) * (0.42 + 0.55 * thin);
    if (flow.fine) {
        float flake;
        float finer = cracks(
            flow, warped, 4 * PLATES_PER_SWIRL, 0.03 + 0.15 * thin * thin, footprint, flake);
        heat = max(heat, sqrt(finer) * (0.2 + 0.55 * thin + 0.3 * plate));
        plate += 0.6 * flake;
        float finest = cracks(flow, warped, 22 * PLATES_PER_SWIRL, 0.05, footprint, flake);
        heat = max(heat, sqrt(finest) * (0.15 + 0.5 * thin + 0.55 * plate));
        plate += 0.7 * flake;
    }
    heat = max(heat, sqrt(stream) * (0.35 + 0.65 * thin));
    heat = max(heat, thin * (0.16 + 0.16 * plate)) * (1.0 + 0.45 * rough.x);
    float folds = flow.fine ? ropes(flow, warped, melt.x + 0.35 * rough.x + plate, footprint) : 0.0;
    folds *= ramp(-0.3, 0.2, plate);
    vec2 slope = 0.12 * second + 0.3 * plate + 0.25 * rough.yz + folds * vec2(0.6 * plate, 0.3);
    return LavaCrust(min(heat * (1.0 - 0.1 * folds), 1.0), slope);
}

// The surface of lava: plates of crust on a melt that two levels of domain warp keep churning.
// The warp is f(p + r(p + q(p))), after Quilez; the third coordinate of each noise is time.
#include "common/maths.glsl"
#include "lava-flow/flow.glsl"
#include "noise/perlin2.glsl"
#include "noise/perlin3.glsl"
#include "noise/worley2.glsl"

const int PLATES_PER_SWIRL = 5;
const int ROPES_PER_SWIRL = 50;

// How far each noise pushes the next, in swirls, at a warp of 1.
const float FIRST_WARPS_SECOND = 0.22;
const vec2 SWIRLS_WARP_CRUST = vec2(0.1, 0.045);  // the first and the second
const float SECOND_WARPS_MELT = 0.1;
const vec2 RUBBLE_FRAYS_CRACKS = vec2(0.011, 0.0015);  // by its value, and by its gradient

const int FIRST_RUBBLE = 17;  // frequencies, in cells to a swirl
const float FINEST_RUBBLE = 6000.0;
const float RUBBLE_PERSISTENCE = 0.65;
const float ROPE_BEND = 0.03;

const vec2 STREAM_WIDTH = vec2(0.012, 0.1);  // at a cold margin, and how much more at the vent
const vec2 THINNING = vec2(0.75, 0.4);  // of the crust at the vent, and how much that swirls
const float THICKENING = 0.5;  // away from a stream

// Cracks between plates, between flakes, and between chips: the frequency of each, in plates; and
// its width in thick crust, and how much more in thin.
const ivec2 FLAKES_AND_CHIPS = ivec2(4, 22);
const vec2 PLATE_CRACKS = vec2(0.03, 0.13);
const vec2 FLAKE_CRACKS = vec2(0.03, 0.15);
const float CHIP_CRACKS = 0.05;
const float MEAN_CRACK_SHARE = 1.9;  // of the area, for each unit of width
const vec2 FLAKE_AND_CHIP_VARIETY = vec2(0.6, 0.7);

// Heats: in thick crust, how much more in thin, and how much they vary from plate to plate.
const vec3 PLATE_CRACK_HEAT = vec3(0.42, 0.55, 0.0);
const vec3 FLAKE_CRACK_HEAT = vec3(0.2, 0.55, 0.3);
const vec3 CHIP_CRACK_HEAT = vec3(0.15, 0.5, 0.55);
const vec3 STREAM_HEAT = vec3(0.35, 0.65, 0.0);
const float THIN_PLATE_HEAT = 0.16;
const float RUBBLE_HEAT = 0.45;
const float ROPE_COOLING = 0.1;

// Slopes, of the second swirl, of a plate's tilt, and of rubble; of ropes, across and along.
const vec3 CRUST_SLOPES = vec3(0.12, 0.3, 0.25);
const vec2 ROPE_SLOPES = vec2(0.6, 0.3);
const float RUBBLE_BENDS_ROPES = 0.35;
const vec2 ROPY_PLATES = vec2(-0.3, 0.2);  // the range of plates' numbers over which ropes appear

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
    return mix(MEAN_CRACK_SHARE * width, crack, seen);
}

// Fine noise and its gradient, down to the size of a pixel. It frays cracks and roughens crust.
vec3 rubble(LavaFlow flow, vec2 point, float footprint) {
    vec3 sum = vec3(0.0);
    float amplitude = 1.0;
    float finest = min(0.5 * flow.size / footprint, FINEST_RUBBLE);
    for (int frequency = FIRST_RUBBLE; finest > float(frequency); frequency *= 3) {
        vec3 n = perlin2GradAt(frequency * flow.cell.xy, float(frequency) * point, flow.seed);
        sum += amplitude * ramp(0.5, 0.2, float(frequency) * footprint / flow.size) * n;
        amplitude *= RUBBLE_PERSISTENCE;
    }
    return sum;
}

// The slope of ropes: folds that the melt below drags the skin into, in arcs across the flow.
// Each plate has its own. `bend` is a noise that curves them.
float ropes(LavaFlow flow, vec2 point, float bend, float footprint) {
    float slope = 0.0;
    for (int frequency = ROPES_PER_SWIRL; frequency < 20 * ROPES_PER_SWIRL; frequency *= 4) {
        float seen = ramp(0.45, 0.15, float(frequency) * footprint / flow.size);
        float phase = fract(float(frequency) * (point.y + ROPE_BEND * bend));
        slope += seen * (4.0 * abs(phase - 0.5) - 1.0);
    }
    return slope;
}

// Of a crack or a stream that fills the share `open` of a pixel.
float heatOf(float open, vec3 heats, float thin, float plate) {
    return sqrt(open) * dot(heats, vec3(1.0, thin, plate));
}

// `metres` is across and along the flow; `molten` is 0 at a cold margin and 1 at the vent.
// `footprint` is the metres that a pixel covers: finer detail fades to its mean.
LavaCrust lavaCrust(LavaFlow flow, vec2 metres, float molten, float footprint) {
    vec2 point = flow.offset.xy + metres / flow.size;
    vec2 first = swirl(flow, point, 1, flow.seed);
    vec2 second = swirl(flow, point + FIRST_WARPS_SECOND * flow.warp * first, 2, flow.seed + 1u);
    vec2 warped = point + flow.warp * (SWIRLS_WARP_CRUST.x * first + SWIRLS_WARP_CRUST.y * second);
    vec3 rough = flow.fine ? rubble(flow, warped, footprint) : vec3(0.0);
    warped += RUBBLE_FRAYS_CRACKS.x * rough.x * vec2(1.0, -0.7) + RUBBLE_FRAYS_CRACKS.y * rough.yz;

    // Streams of open melt run along the zero line of the warped noise.
    vec3 stirred = vec3(warped + SECOND_WARPS_MELT * flow.warp * second, flow.offset.z);
    float melt = perlin3GradAt(2 * flow.cell, 2.0 * stirred, flow.seed + 2u).x;
    float blur = footprint / flow.size;
    float streamWidth = STREAM_WIDTH.x + STREAM_WIDTH.y * molten * molten;
    float stream = ramp(streamWidth + 2.0 * blur, 0.0, abs(melt));
    stream *= sqrt(streamWidth / (streamWidth + blur));
    // Where the crust is thin, its cracks are wider and hotter.
    float thin = saturate(molten * (THINNING.x + THINNING.y * first.x) - THICKENING * abs(melt));
    vec2 widening = vec2(1.0, thin * thin);

    float plate;
    float open = cracks(
        flow, warped, PLATES_PER_SWIRL, dot(PLATE_CRACKS, widening), footprint, plate);
    float heat = heatOf(open, PLATE_CRACK_HEAT, thin, plate);
    if (flow.fine) {
        ivec2 frequencies = FLAKES_AND_CHIPS * PLATES_PER_SWIRL;
        float piece;
        open = cracks(flow, warped, frequencies.x, dot(FLAKE_CRACKS, widening), footprint, piece);
        heat = max(heat, heatOf(open, FLAKE_CRACK_HEAT, thin, plate));
        plate += FLAKE_AND_CHIP_VARIETY.x * piece;
        open = cracks(flow, warped, frequencies.y, CHIP_CRACKS, footprint, piece);
        heat = max(heat, heatOf(open, CHIP_CRACK_HEAT, thin, plate));
        plate += FLAKE_AND_CHIP_VARIETY.y * piece;
    }
    heat = max(heat, heatOf(stream, STREAM_HEAT, thin, plate));
    heat = max(heat, THIN_PLATE_HEAT * thin * (1.0 + plate)) * (1.0 + RUBBLE_HEAT * rough.x);

    float bend = melt + RUBBLE_BENDS_ROPES * rough.x + plate;
    float folds = flow.fine ? ropes(flow, warped, bend, footprint) : 0.0;
    folds *= ramp(ROPY_PLATES.x, ROPY_PLATES.y, plate);
    vec2 slope = CRUST_SLOPES.x * second + CRUST_SLOPES.y * plate + CRUST_SLOPES.z * rough.yz
        + folds * ROPE_SLOPES * vec2(plate, 1.0);
    return LavaCrust(min(heat * (1.0 - ROPE_COOLING * folds), 1.0), slope);
}

// The shape of the caves. The twin is world/caves/field.py, which explains it.
//
// Points are offsets from the camera. A result is a rough signed distance in metres, negative in
// rock (x), and its gradient (yzw); the compiler drops the gradient's work where it is not used.
#include "passes/common/camera.glsl"
#include "common/maths.glsl"
#include "noise/perlin3.glsl"

const int CAVE_OCTAVES = 7;
// Whole frequencies map the lattice onto itself, so one (cell, offset) serves every octave.
const int CAVE_FREQUENCIES[CAVE_OCTAVES] = int[](1, 3, 7, 17, 40, 92, 212);
const float CAVE_AMPLITUDES[CAVE_OCTAVES] = float[](0.0, 0.64, 0.25, 0.09, 0.034, 0.013, 0.005);
const float SQUASH = 1.7;
const vec3 CAVE_OCTAVE_SHIFT = vec3(0.37, 0.61, 0.19);
const float TALLNESS = 1.05;
const float METRES_PER_UNIT = 0.6;
const float CAVE_MEAN_FOLD = 0.22;
const float RIB_ROUNDING = 0.05;
const float DRIPS_PER_SCALE = 24.0;
const float DRIP_RADIUS = 0.27;
const float DRIP_JITTER = 0.17;
const float DRIP_FLARE = 0.1;

layout(std140) uniform CaveShape {
    float cavesThreshold;
    float cavesScale;
    float cavesLamp;
    float caveLavaHeat;  // from 0, when the lava has cooled, to 1
    float cavesStalactites;
    int cavesOctaves;
    uint caveSeed;
    ivec2 caveCell;  // the camera's X and Z, in units of cavesScale
    vec2 caveOffset;
    ivec2 dripCell;
    vec2 dripOffset;
    float dripLength;
    float passageHeight;  // of the passages' centre lines
    float wormSpacing;  // metres across a cell of the glow-worms' lattice
    ivec3 wormCell;
    vec3 wormOffset;
};

// An octave's vertical frequency, in cells per metre.
float caveFrequency(int octave) {
    return float(CAVE_FREQUENCIES[octave]) * SQUASH / cavesScale;
}

// One octave, with its gradient per metre.
vec4 caveNoise(int octave, vec3 point) {
    int frequency = CAVE_FREQUENCIES[octave];
    vec3 perMetre = vec3(1.0, SQUASH, 1.0) / cavesScale;
    vec3 inScales = vec3(caveOffset, 0.0).xzy + fromCamera(point) * perMetre;
    vec4 n = perlin3GradAt(frequency * ivec3(caveCell, 0).xzy,
        float(frequency) * inScales + float(octave) * CAVE_OCTAVE_SHIFT, caveSeed + uint(octave));
    return n * vec4(1.0, float(frequency) * perMetre);
}

// The smooth tunnels of the first octave.
vec4 passageAt(vec3 point) {
    vec4 n = caveNoise(0, point);
    vec4 above = vec4(point.y + cameraHeight - passageHeight, 0.0, 1.0, 0.0);
    above /= TALLNESS * cavesScale;
    float away = sqrt(n.x * n.x + above.x * above.x + 1e-12);
    vec3 gradient = (n.x * n.yzw + above.x * above.yzw) / away;
    return METRES_PER_UNIT * cavesScale * vec4(cavesThreshold - away, -gradient);
}

// Folding a noise at zero gives round hollows with ribs between, as water leaves in limestone.
vec4 roughness(int octave, vec3 point) {
    vec4 n = caveNoise(octave, point);
    float size = sqrt(n.x * n.x + RIB_ROUNDING * RIB_ROUNDING);
    vec4 folded = vec4(size - CAVE_MEAN_FOLD, n.yzw * (n.x / size));
    return METRES_PER_UNIT * cavesScale * cavesThreshold * CAVE_AMPLITUDES[octave] * folded;
}

// Adds stalactites and stalagmites: one cone in each cell of a horizontal grid. It narrows with the
// distance from the rock, so it hangs from a roof, stands on a floor and flutes a wall.
// `stride` is how far a ray may safely go.
vec4 withDrips(vec3 point, vec4 room, out float stride) {
    float width = cavesScale / DRIPS_PER_SCALE;
    vec2 inGrid = dripOffset + point.xz / width;
    vec2 within = fract(inGrid) - 0.5;
    uint bits = hash2(dripCell + ivec2(floor(inGrid)), caveSeed);
    vec3 random = vec3(ivec3(uvec3(bits) >> uvec3(0u, 8u, 16u)) & 255) / 255.0;
    vec2 fromAxis = within - DRIP_JITTER * (2.0 * random.xy - 1.0);
    float aside = length(fromAxis) + 1e-6;

    float halfHeight = TALLNESS * cavesThreshold * cavesScale;
    float overhead = saturate((point.y + cameraHeight - passageHeight) / halfHeight + 0.5);
    float reach = dripLength * random.z * random.z * (0.4 + 0.6 * overhead) + 0.01;
    float left = saturate(1.0 - room.x / reach);
    float amount = min(2.0 * cavesStalactites, 1.0);
    float radius = width * DRIP_RADIUS * amount * random.z;
    vec4 cone = vec4(width * aside - radius * left * (0.4 + 0.6 * left) + max(room.x - reach, 0.0),
        fromAxis.x / aside, 0.0, fromAxis.y / aside);
    cone.yzw += room.yzw * (left > 0.0 ? min(radius * (0.4 + 1.2 * left) / reach, 1.0) : 1.0);

    // A smooth minimum flares each cone into the rock.
    float flare = DRIP_FLARE * width * amount + 1e-3;
    float blend = max(flare - abs(room.x - cone.x), 0.0);
    float metres = min(room.x, cone.x) - blend * blend / (4.0 * flare);
    float toNextCone = width * (0.72 - max(abs(within.x), abs(within.y)));
    stride = min(metres, toNextCone + max(room.x - 0.7 * dripLength, 0.0));
    return vec4(metres, mix(cone.yzw, room.yzw, ramp(flare, -flare, room.x - cone.x)));
}

// The distance field without stalactites, up to `most` octaves. A constant lets the loop unroll.
vec4 roomAt(vec3 point, int most) {
    vec4 room = passageAt(point);
    for (int octave = 1; octave < most; octave++) {
        room += float(octave < cavesOctaves) * roughness(octave, point);
    }
    return room;
}

// Waves: octaves of noise that drift with and across the wind, seen only through their slope.
#include "common/maths.glsl"
#include "noise/perlin2.glsl"

uniform float waterWaves;
uniform float waveSize;  // metres; the longest
uniform ivec4 waveCell;  // two places in the noise, drifting different ways
uniform vec4 waveOffset;

const int WAVE_OCTAVES = SURFACE_DETAIL > 1 ? 8 : 4;
// Multiplying by a complex number with whole parts turns and scales the lattice onto itself, so
// one (cell, offset) serves every octave.
const ivec2 WAVE_STEP = SURFACE_DETAIL > 1 ? ivec2(2, 1) : ivec2(3, 2);

struct Waves {
    vec2 slope;
    float roughness;  // the squared slope of the waves too small to see
    float swell;  // the longest wave's height, from -1 to 1
    float ripple;  // a sum of the shorter ones
};

Waves wavesAt(vec2 position, float footprint) {
    ivec4 cell = waveCell;
    vec4 offset = waveOffset + position.xyxy / waveSize;
    vec2 axis = vec2(1.0, 0.0);
    float size = waveSize;
    float steepness = 0.008 + 0.08 * waterWaves;

    Waves waves = Waves(vec2(0.0), 2e-4, 0.0, 0.0);
    float unseen = float(WAVE_OCTAVES);
    for (int i = 0; i < WAVE_OCTAVES && footprint < 0.6 * size; i++) {
        vec3 n = perlin2GradAt(cell.xy, offset.xy, uint(i));
        float seen = ramp(0.6, 0.15, footprint / size);
        float share = steepness * (i == 0 ? 0.35 : 1.0);
        waves.slope += seen * share * vec2(dot(axis, n.yz), dot(vec2(-axis.y, axis.x), n.yz));
        unseen -= seen * seen;
        waves.swell += i == 0 ? seen * n.x : 0.0;
        waves.ripple += i == 0 ? 0.0 : seen * n.x * min(size, 2.0) * 0.5;

        cell = WAVE_STEP.x * cell.zwxy + WAVE_STEP.y * ivec4(-1, 1, -1, 1) * cell.wzyx;
        offset = float(WAVE_STEP.x) * offset.zwxy
            + float(WAVE_STEP.y) * vec4(-1, 1, -1, 1) * offset.wzyx;
        axis = normalize(float(WAVE_STEP.x) * axis + float(WAVE_STEP.y) * vec2(-axis.y, axis.x));
        size /= length(vec2(WAVE_STEP));
    }
    waves.roughness += 0.5 * unseen * steepness * steepness;
    return waves;
}

// Erosion without a simulation: stripes laid along the fall line (after Clay John, 2018).
//
// Each lattice corner holds a wave of random phase. The four are blended as phasors and then
// normalised (Tricard et al. 2019), which keeps ridges and gullies sharp where a plain blend of
// waves would cancel. The twin is world/gullies.py.
#include "noise/hash.glsl"

const float STRIPES_PER_CELL = 1.25;
const float PHASOR_FLOOR = 0.3;  // stripes fade out, rather than whirl, where phasors cancel
const float CREST_ROUNDING = 0.22;

// `across` is a unit vector along the contour, or shorter where the ground is nearly level.
// Returns the height in [-1, 1] and its slope along `across`, per cell.
vec2 gullies(ivec2 cell, vec2 offset, vec2 across, uint seed) {
    vec2 corner = floor(offset);
    vec2 f = offset - corner;
    uint bits00 = hash2(cell + ivec2(corner), seed);
    uint bits10 = hash2(cell + ivec2(corner) + ivec2(1, 0), seed);
    uint bits01 = hash2(cell + ivec2(corner) + ivec2(0, 1), seed);
    uint bits11 = hash2(cell + ivec2(corner) + ivec2(1, 1), seed);
    vec4 phase = vec4(ivec4(uvec4(bits00, bits10, bits01, bits11) >> 16u)) / 65536.0;
    vec2 rate = across * STRIPES_PER_CELL;
    phase += dot(f, rate) - vec4(0.0, rate.x, rate.y, rate.x + rate.y);

    vec2 s = f * f * (3.0 - 2.0 * f);
    vec4 weight = vec2(1.0 - s.x, s.x).xyxy * vec2(1.0 - s.y, s.y).xxyy;
    // Triangle waves stand in for cosine and sine: cheaper, and their flanks are straight.
    float even = dot(weight, abs(4.0 * fract(phase) - 2.0) - 1.0);
    float odd = dot(weight, abs(4.0 * fract(phase - 0.25) - 2.0) - 1.0);

    float size = abs(even) + abs(odd);
    float scale = 1.0 / (size + PHASOR_FLOOR);
    float side = odd / (abs(odd) + CREST_ROUNDING * size + 0.02);
    return vec2(even, -4.0 * STRIPES_PER_CELL * size * side) * scale;
}

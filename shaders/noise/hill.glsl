// What Hill noise shares in every dimension. It has no lattice: it sums sine waves of many sizes,
// which is nearly Gaussian, and maps the sum through the Gaussian's CDF to be uniform on [0, 1].
#include "noise/angles.glsl"
#include "noise/hash.glsl"

const int ns_HILL_WAVES = 16;
const float ns_HILL_UNIT = 1.0 / 134217728.0;  // frequencies count 2^-27 turns per cell

// The amplitude of a wave, which is also half its length in cells: ((i + 1/2) / 17)^(-ln 0.6).
// i advances by 7 (mod 16), so that waves of like size are far from parallel.
const float ns_HILL_SIZES[ns_HILL_WAVES] = float[](
    0.1651, 0.6584, 0.9220, 0.5619, 0.8546, 0.4460, 0.7818, 0.2893,
    0.7018, 0.9539, 0.6119, 0.8889, 0.5071, 0.8190, 0.3756, 0.7429);
const float ns_HILL_POWER = 7.438628;  // the sum of their squares

// One sine, as vec4(value, gradient). `wave` is in 1/256 turns per cell. The seed sets the phase,
// and detunes the wave by up to 1/64 turn per cell so that two seeds share no frequency.
// Whole cells advance the phase in wrapping integers, which is exact at any distance.
vec4 ns_hillSine(ivec3 wave, uint bits, ivec3 cell, vec3 f) {
    ivec3 frequency = wave * 524288 + (ivec3(uvec3(bits << 6u, bits << 12u, bits << 18u)) >> 10);
    uvec3 advance = uvec3(cell) * (uvec3(frequency) << 5u);
    vec3 turnsPerCell = vec3(frequency) * ns_HILL_UNIT;
    float turns = 0.5 * ns_signed(bits + advance.x + advance.y + advance.z) + dot(turnsPerCell, f);
    float angle = ns_TAU * (turns - floor(turns + 0.5));
    return vec4(sin(angle), ns_TAU * cos(angle) * turnsPerCell);
}

uint ns_hillBits(int wave, int axis, uint seed) {
    return ns_cellBits(ivec4(3 * wave + axis, 0, 0, 0), seed);
}

// Polya's approximation of the Gaussian CDF, 1/2 + sign(z) sqrt(1 - exp(-2 z^2 / pi)) / 2.
// Each sine adds half its squared amplitude to the variance.
vec4 ns_hillUniform(vec4 sum, float dimensions) {
    vec4 scaled = sum * sqrt(8.0 / (ns_TAU * dimensions * ns_HILL_POWER));  // z sqrt(2 / pi)
    float x = scaled.x * scaled.x;
    float tail = exp(-x);
    // (1 - tail) / x cancels to nothing near zero, where its series takes over.
    float root = sqrt(x < 0.05 ? 1.0 - x * (0.5 - x / 6.0) : (1.0 - tail) / max(x, 0.05));
    return vec4(clamp(0.5 + 0.5 * scaled.x * root, 0.0, 1.0), 0.5 * tail / root * scaled.yzw);
}

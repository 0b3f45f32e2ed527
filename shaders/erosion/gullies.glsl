// Gullies: stripes laid along the fall line (after Clay John, 2018).
//
// Each lattice corner holds a wave of random phase. The four are blended as phasors and then
// normalised (Tricard et al. 2019), which keeps ridges and gullies sharp where a plain blend of
// waves would cancel.
#include "noise/hash.glsl"

const float STRIPES_PER_CELL = 0.9;
const float PHASOR_FLOOR = 0.3;  // stripes fade out, rather than whirl, where phasors cancel
const float CREST_ROUNDING = 0.1;  // of the gradient, which would otherwise jump at each crest

// Blends four corners, and gives the gradient that the blend itself causes.
vec3 blendCorners(vec4 corners, vec2 f) {
    vec2 weight = f * f * (3.0 - 2.0 * f);
    vec2 across = corners.yw - corners.xz;
    vec2 rows = corners.xz + across * weight.x;
    vec2 rise = vec2(across.x + (across.y - across.x) * weight.y, rows.y - rows.x);
    return vec3(rows.x + rise.y * weight.y, 6.0 * f * (1.0 - f) * rise);
}

// `across` is a unit vector along the contour, or shorter where the ground is nearly level.
// Returns the height in [-1, 1], and its gradient per cell for a constant `across`.
vec3 gullies(ivec2 cell, vec2 offset, vec2 across, uint seed) {
    vec2 corner = floor(offset);
    vec2 f = offset - corner;
    cell += ivec2(corner);
    uvec4 bits = uvec4(hash2(cell, seed), hash2(cell + ivec2(1, 0), seed),
        hash2(cell + ivec2(0, 1), seed), hash2(cell + ivec2(1, 1), seed));
    vec2 rate = across * STRIPES_PER_CELL;
    vec4 phase = vec4(ivec4(bits >> 16u)) / 65536.0
        + dot(f, rate) - vec4(0.0, rate.x, rate.y, rate.x + rate.y);

    // Triangle waves stand in for cosine and sine: cheaper, and their flanks are straight.
    vec3 even = blendCorners(abs(4.0 * fract(phase) - 2.0) - 1.0, f);
    vec3 odd = blendCorners(abs(4.0 * fract(phase - 0.25) - 2.0) - 1.0, f);
    vec2 phasor = vec2(even.x, odd.x);
    float size = abs(phasor.x) + abs(phasor.y);
    vec2 side = phasor / (abs(phasor) + CREST_ROUNDING * size + 0.01);
    even.yz -= 4.0 * size * side.y * rate;
    odd.yz += 4.0 * size * side.x * rate;

    float scale = 1.0 / (size + PHASOR_FLOOR);
    float height = even.x * scale;
    return vec3(height, (even.yz - height * (side.x * even.yz + side.y * odd.yz)) * scale);
}

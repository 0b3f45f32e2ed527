// What wavelet noise (Cook and DeRose 2005) shares in 2D and 3D.
// They keep the part of a random quadratic spline that a spline of half the resolution cannot
// hold, by filtering a tile. That part is spanned by the spline wavelets (Chui and Wang 1992),
// so giving each wavelet a random sign makes noise of the same band with no tile and no period.
#include "noise/directions.glsl"
#include "noise/hash.glsl"

// The coarse spline (x) and its wavelet (y), as weights of B-splines half a cell apart:
// (1, 3, 3, 1) / 4 and (1, -29, 147, -303, 303, -147, 29, -1) / 480, padded with zeros.
const vec2 ns_WAVELET_TAPS[12] = vec2[](
    vec2(0, 0), vec2(0, 0), vec2(0, 1), vec2(0, -29), vec2(1, 147), vec2(3, -303),
    vec2(3, 303), vec2(1, -147), vec2(0, 29), vec2(0, -1), vec2(0, 0), vec2(0, 0));
const vec2 ns_WAVELET_UNIT = vec2(0.3370999, 0.006639964);  // gives each a mean square of 1

// Both functions of the cell that is `behind` (0 to 4) cells back, at the fraction f, with their
// slopes: vec4(spline, wavelet, spline', wavelet').
vec4 ns_waveletAxis(float f, int behind) {
    bool upper = f >= 0.5;
    float t = 2.0 * f - float(upper);
    vec3 height = vec3(0.5 * (1.0 - t) * (1.0 - t), 0.5 + t * (1.0 - t), 0.5 * t * t);
    vec3 slope = 2.0 * vec3(t - 1.0, 1.0 - 2.0 * t, t);

    vec4 sum = vec4(0.0);
    for (int i = 0; i < 3; i++) {
        int tap = 2 * behind + i;
        vec2 weights = upper ? ns_WAVELET_TAPS[tap + 1] : ns_WAVELET_TAPS[tap];
        sum += vec4(weights * height[i], weights * slope[i]);
    }
    return sum * ns_WAVELET_UNIT.xyxy;
}

// The four products of an x and a y function, each with a random sign, as (value, gradient).
// `coarse` weights spline times spline, which on its own holds the low frequencies.
vec3 ns_waveletPlane(uint bits, vec4 x, vec4 y, float coarse) {
    mat2 signs = mat2(
        vec2(ns_flip(coarse, bits), ns_flip(1.0, bits << 1u)),
        vec2(ns_flip(1.0, bits << 2u), ns_flip(1.0, bits << 3u)));
    vec2 row = signs * y.xy;
    return vec3(dot(x.xy, row), dot(x.zw, row), dot(x.xy, signs * y.zw));
}

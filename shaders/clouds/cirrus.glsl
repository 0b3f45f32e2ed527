// Cirrus: a thin sheet of ice high over the other clouds, which the wind combs into fibres.
// It needs no march: one sample of stretched and warped 4D noise gives its optical depth.
#include "clouds/hit.glsl"
#include "clouds/layer.glsl"
#include "common/lattice.glsl"
#include "common/maths.glsl"
#include "noise/simplex4.glsl"

const float CIRRUS_REACH_M = 190000.0;
const vec2 CIRRUS_SHEAR = vec2(0.4, 0.13);  // along the wind, and across it
const float CIRRUS_DEPTH = 0.34;  // optical, in the middle of a bank
const ivec2 TUFT_FREQUENCIES = ivec2(2, 7);  // times that of the main clouds
const vec2 TUFT_AMPLITUDES = vec2(0.7, 0.5);
const float TUFT_KINK = 0.012;  // how far a tuft bends the fibres across the wind

// Noise that the wind has not drawn out, which breaks the fibres up. A coarse march goes without.
float tuftsAt(Clouds clouds, vec2 position, float blurred) {
    vec4 point = clouds.offset + vec4(position.x, 0.0, position.y, 0.0) / clouds.scale;
    float sum = 0.0;
    for (int i = 0; i < 2 && clouds.lights > 1; i++) {
        int frequency = TUFT_FREQUENCIES[i];
        sum += TUFT_AMPLITUDES[i]
            * ramp(1.2, 0.3, float(frequency) * blurred * CIRRUS_SIZE_M.y / clouds.scale)
            * simplex4At(frequency * clouds.cell, float(frequency) * point, clouds.seed + 22u);
    }
    return sum;
}

// `blurred` is the width of what a ray stands for, in cells of the noise. Finer octaves fade out.
float cirrusOpticalDepth(Clouds clouds, vec2 position, float blurred) {
    ivec4 cell = clouds.cirrusCell;
    vec4 point = clouds.cirrusOffset;
    point.xz += toLattice(position, clouds.downwind) / CIRRUS_SIZE_M;
    float bank = simplex4At(cell, point, clouds.seed + 17u);
    float hook = simplex4At(3 * cell, 3.0 * point, clouds.seed + 18u) * ramp(0.33, 0.1, blurred);
    // Shearing by the bank draws the finer octaves out along its contours.
    float tufts = tuftsAt(clouds, position, blurred);
    point.xz += CIRRUS_SHEAR * bank + vec2(0.0, 0.035 * hook + TUFT_KINK * tufts);
    float fibres = 0.5 * hook;
    float amplitude = 0.55;
    for (int frequency = 7; frequency < 60 && float(frequency) * blurred < 1.4;
        frequency = 3 * frequency - 2) {
        float seen = ramp(1.4, 0.5, float(frequency) * blurred);
        fibres += amplitude * seen
            * simplex4At(frequency * cell, float(frequency) * point, clouds.seed + 19u);
        amplitude *= 0.7;
    }
    float banked = ramp(0.0, 0.8, bank + 1.1 * clouds.cirrus - 0.3 + 0.4 * fibres + 0.2 * tufts);
    return min(5.0 * clouds.cirrus, 1.0) * CIRRUS_DEPTH * square(banked)
        * max(0.6 + fibres + 0.5 * tufts, 0.0);
}

// The cirrus along a unit `direction`, if it is nearer than `limit`.
CloudHit cloudCirrus(Clouds clouds, vec3 origin, vec3 direction, float limit) {
    float metres = (clouds.cirrusAltitude - origin.y) / (direction.y + 1e-9);
    float met = metres > 0.0 && metres < limit ? ease(CIRRUS_REACH_M, 0.0, metres) : 0.0;
    metres = met > 0.0 ? metres : CIRRUS_REACH_M;
    float blurred = metres * max(clouds.blur, 1e-3) / (CIRRUS_SIZE_M.y * abs(direction.y) + 1.0);
    float opticalDepth = cirrusOpticalDepth(clouds, origin.xz + direction.xz * metres, blurred)
        * ramp(0.8, 0.2, blurred)
        * inversesqrt(abs(direction.y) + 0.05) * ramp(0.0, 600.0, metres);
    float phase = 0.075 + 0.25 * henyeyGreenstein(dot(direction, clouds.toSun), 0.6);
    return CloudHit(
        phase * clouds.sunlight + clouds.skylight, met * (1.0 - exp(-opticalDepth)), metres);
}

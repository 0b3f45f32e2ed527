// What whole fractals share in 2D and 3D: the choice of recurrence, and its bounds.
#include "noise/octaves.glsl"

const int NOISE_FBM = 0, NOISE_BILLOW = 1, NOISE_RIDGED = 2,
          NOISE_HYBRID = 3, NOISE_HETEROGENEOUS = 4, NOISE_ERODED = 5;

// Each octave has its own seed and origin; shared ones would show as a starburst at zero.
const uint ns_OCTAVE_SEED = 0x632BE5ABu;
const vec3 ns_OCTAVE_SHIFT = vec3(0.754878, 0.569840, 0.341164);

// Gradients are carried at this scale, at which simplex noise is about as steep as it is high.
// Only erosion, which reads the slope, can tell.
const float ns_SLOPE_SCALE = 1.0 / 3.0;
const float ns_CURVATURE_STEP = 1.0 / 256.0;  // in cells of an octave

vec3 ns_octave(int kind, vec3 n, float amplitude, inout vec3 carry) {
    switch (kind) {
        case NOISE_BILLOW: return billowOctave(n, amplitude, carry);
        case NOISE_RIDGED: return ridgedOctave(n, amplitude, carry);
        case NOISE_HYBRID: return hybridOctave(n, amplitude, carry);
        case NOISE_HETEROGENEOUS: return heterogeneousOctave(n, amplitude, carry);
        case NOISE_ERODED: return erodedOctave(n, amplitude, carry);
    }
    return fbmOctave(n, amplitude, carry);
}

// Musgrave's heterogeneous factor 1 + a (n + 1) is a constant times 1 + n a / (1 + a).
float ns_amplitude(int kind, int octave, float falloff) {
    return kind == NOISE_HETEROGENEOUS && octave > 0 ? falloff / (1.0 + falloff) : falloff;
}

// The least and the most that the octaves can add up to, by interval arithmetic.
vec2 ns_fractalBounds(int kind, int octaves, float persistence) {
    vec2 bounds = vec2(0.0);
    vec2 weight = vec2(1.0);
    float falloff = 1.0;
    for (int i = 0; i < octaves; i++) {
        float amplitude = ns_amplitude(kind, i, falloff);
        vec2 term = amplitude * vec2(kind == NOISE_RIDGED ? 0.0 : -1.0, 1.0);
        if (kind == NOISE_HETEROGENEOUS) {
            term *= 1.0 + bounds;
        }
        if (kind == NOISE_HYBRID) {
            vec4 ends = weight.xxyy * (term + amplitude * ns_HYBRID_OFFSET).xyxy;
            term = vec2(min(ends.y, ends.z), max(ends.x, ends.w));
            weight = min(term, 1.0);
        }
        bounds += term;
        falloff *= persistence;
    }
    return bounds;
}

// One octave of each fractal, all with one signature, for callers that run their own loop.
// `n` is vec3(noise in [-1, 1], its gradient); the result is the term to add, in the same form.
// `carry` starts as vec3(1, 0, 0), and carry.x weights the next octave.
// The ridged, hybrid and heterogeneous fractals are Musgrave's (Texturing and Modeling, 1994).

const float ns_RIDGE_GAIN = 2.0;     // how quickly detail returns toward a crest
const float ns_HYBRID_OFFSET = 0.7;  // lifts most of the noise above zero
const float ns_EROSION = 0.5;        // how strongly slope suppresses detail

// The product rule, for two (value, gradient) triples.
vec3 ns_product(vec3 a, vec3 b) {
    return vec3(a.x * b.x, a.x * b.yz + b.x * a.yz);
}

// Fractional Brownian motion: the plain sum.
vec3 fbmOctave(vec3 n, float amplitude, inout vec3 carry) {
    return amplitude * n;
}

// Folded at zero: round tops and creased valleys.
vec3 billowOctave(vec3 n, float amplitude, inout vec3 carry) {
    return amplitude * ((n.x < 0.0 ? -2.0 : 2.0) * n - vec3(1, 0, 0));
}

// Folded the other way into sharp crests, with detail only near the crests of the last octave.
vec3 ridgedOctave(vec3 n, float amplitude, inout vec3 carry) {
    vec3 crest = vec3(1, 0, 0) - (n.x < 0.0 ? -n : n);
    vec3 signal = ns_product(ns_product(crest, crest), carry);
    carry = ns_RIDGE_GAIN * signal.x < 1.0 ? ns_RIDGE_GAIN * signal : vec3(1, 0, 0);
    return amplitude * signal;
}

// Each term weights the next, so valleys stay smooth while peaks roughen.
vec3 hybridOctave(vec3 n, float amplitude, inout vec3 carry) {
    vec3 term = ns_product(amplitude * (n + vec3(ns_HYBRID_OFFSET, 0, 0)), carry);
    carry = term.x < 1.0 ? term : vec3(1, 0, 0);
    return term;
}

// Detail in proportion to the height so far, which `carry` holds: the product of (1 + a n).
vec3 heterogeneousOctave(vec3 n, float amplitude, inout vec3 carry) {
    vec3 term = ns_product(amplitude * n, carry);
    carry += term;
    return term;
}

// Detail fades where the octaves so far are steep (after Quilez). carry.yz sums their gradients,
// so give n.yz per cell of the first octave. The gradient returned treats the weight as constant.
vec3 erodedOctave(vec3 n, float amplitude, inout vec3 carry) {
    vec3 term = amplitude * carry.x * n;
    carry.yz += amplitude * n.yz;
    carry.x = 1.0 / (1.0 + ns_EROSION * dot(carry.yz, carry.yz));
    return term;
}

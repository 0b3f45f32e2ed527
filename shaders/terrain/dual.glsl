// Arithmetic on a value together with its gradient, held as vec3(value, d/dx, d/dz).
// Sums and multiples are the vec3's own; products and curves need the chain rule.

vec3 dual(float constant) {
    return vec3(constant, 0.0, 0.0);
}

vec3 dualProduct(vec3 a, vec3 b) {
    return vec3(a.x * b.x, a.yz * b.x + b.yz * a.x);
}

vec3 dualInverse(vec3 a) {
    float inverse = 1.0 / a.x;
    return vec3(inverse, -inverse * inverse * a.yz);
}

vec3 dualMix(vec3 a, vec3 b, vec3 weight) {
    return a + dualProduct(b - a, weight);
}

// Rises from 0 at `from` to 1 at `to`. Either edge may be the greater.
vec3 dualRamp(float from, float to, vec3 a) {
    float t = clamp((a.x - from) / (to - from), 0.0, 1.0);
    return vec3(t * t * (3.0 - 2.0 * t), a.yz * (6.0 * t * (1.0 - t) / (to - from)));
}

// abs(), with its corner rounded over about `radius`.
vec3 dualAbs(vec3 a, float radius) {
    float magnitude = sqrt(a.x * a.x + radius * radius);
    return vec3(magnitude, a.yz * (a.x / magnitude));
}

vec3 dualMin(vec3 a, vec3 b, float radius) {
    return 0.5 * (a + b - dualAbs(a - b, radius));
}

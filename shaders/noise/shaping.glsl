// Inverse CDFs, which give a uniform noise such as Hill any distribution of heights.

// The Weibull distribution. A shape near 1 makes plains with rare peaks; near 3.6, a bell.
// Stopping just short of 1 keeps the result finite, at most scale * 9.3^(1 / shape).
float shapeWeibull(float uniformNoise, float scale, float shape) {
    float exponential = -log(1.0 - clamp(uniformNoise, 0.0, 0.9999));
    return scale * pow(max(exponential, 0.0), 1.0 / shape);
}

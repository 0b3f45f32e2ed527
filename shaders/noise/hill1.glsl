// Hill noise in 1D: sixteen sine waves of unrelated lengths. Uniform on [0, 1].
#include "noise/hill.glsl"

// The frequency of wave i, in 1/256 turns per cell: 128 / size.
const int ns_HILL1_AXES[ns_HILL_WAVES] = int[](
    775, 194, 139, 228, 150, 287, 164, 442, 182, 134, 209, 144, 252, 156, 341, 172);

vec2 hill1GradAt(int cell, float offset, uint seed) {
    float whole = floor(offset);
    vec3 f = vec3(offset - whole, 0.0, 0.0);
    ivec3 home = ivec3(cell + int(whole), 0, 0);

    vec4 sum = vec4(0.0);
    for (int i = 0; i < ns_HILL_WAVES; i++) {
        ivec3 axis = ivec3(ns_HILL1_AXES[i], 0, 0);
        sum += ns_HILL_SIZES[i] * ns_hillSine(axis, ns_hillBits(i, 0, seed), home, f);
    }
    return ns_hillUniform(sum, 1.0).xy;
}

vec2 hill1Grad(float p, uint seed) {
    return hill1GradAt(0, p, seed);
}

// The compiler drops the work for the unused gradient.
float hill1At(int cell, float offset, uint seed) {
    return hill1GradAt(cell, offset, seed).x;
}

float hill1(float p, uint seed) {
    return hill1At(0, p, seed);
}

// Hill noise in 3D: sixteen waves, each in its own frame; the frames follow a golden spiral
// over the sphere. Uniform on [0, 1], with no lattice to show through.
#include "noise/hill.glsl"

// One frame a line, in 1/256 turns per cell: three perpendicular axes, each 128 / size long.
const ivec3 ns_HILL3_AXES[3 * ns_HILL_WAVES] = ivec3[](
    ivec3(-571, -523, 24), ivec3(524, -572, 0), ivec3(18, 16, 775),
    ivec3(17, 193, 18), ivec3(165, -24, 99), ivec3(101, 7, -166),
    ivec3(83, -109, 22), ivec3(64, 25, -121), ivec3(91, 83, 65),
    ivec3(-219, 39, 50), ivec3(47, -19, 222), ivec3(42, 224, 10),
    ivec3(121, 77, 42), ivec3(74, -51, -120), ivec3(-47, 118, -79),
    ivec3(-70, -260, 99), ivec3(261, -26, 116), ivec3(-97, 118, 243),
    ivec3(-69, 133, 67), ivec3(148, 70, 14), ivec3(-17, 66, -149),
    ivec3(367, -134, 207), ivec3(238, 293, -231), ivec3(-68, 303, 315),
    ivec3(-143, -59, 97), ivec3(55, 100, 142), ivec3(-99, 141, -60),
    ivec3(46, 98, 80), ivec3(50, 64, -107), ivec3(-116, 66, -15),
    ivec3(47, -151, 137), ivec3(93, 141, 123), ivec3(-181, 33, 99),
    ivec3(-87, 50, 103), ivec3(37, 135, -35), ivec3(-109, 5, -94),
    ivec3(154, 34, 197), ivec3(-18, 250, -29), ivec3(-199, 4, 155),
    ivec3(-48, -69, 132), ivec3(-46, 139, 56), ivec3(-142, -21, -63),
    ivec3(-19, 143, 309), ivec3(-140, 279, -137), ivec3(-310, -135, 44),
    ivec3(33, -28, 167), ivec3(-99, 135, 42), ivec3(-137, -104, 10));

vec4 hill3GradAt(ivec3 cell, vec3 offset, uint seed) {
    vec3 whole = floor(offset);
    vec3 f = offset - whole;
    cell += ivec3(whole);

    vec4 sum = vec4(0.0);
    for (int i = 0; i < ns_HILL_WAVES; i++) {
        vec4 wave = ns_hillSine(ns_HILL3_AXES[3 * i], ns_hillBits(i, 0, seed), cell, f);
        wave += ns_hillSine(ns_HILL3_AXES[3 * i + 1], ns_hillBits(i, 1, seed), cell, f);
        wave += ns_hillSine(ns_HILL3_AXES[3 * i + 2], ns_hillBits(i, 2, seed), cell, f);
        sum += ns_HILL_SIZES[i] * wave;
    }
    return ns_hillUniform(sum, 3.0);
}

vec4 hill3Grad(vec3 p, uint seed) {
    return hill3GradAt(ivec3(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float hill3At(ivec3 cell, vec3 offset, uint seed) {
    return hill3GradAt(cell, offset, seed).x;
}

float hill3(vec3 p, uint seed) {
    return hill3At(ivec3(0), p, seed);
}

// Value and Perlin noise (Perlin 1985, 2002) in any dimension, with every choice left open.
// Pass constants, and the compiler keeps only the branches taken. With the quintic, the default
// hash and no period, it gives the numbers of value2, perlin3 and the rest.
#include "noise/directions.glsl"
#include "noise/hashes.glsl"
#include "noise/interpolants.glsl"
#include "noise/period.glsl"

struct ns_Lattice {
    bool slopes;  // Perlin noise rather than value noise
    int dimensions;
    int interpolant;
    int hash;
    ivec4 period;
};

// perlin1.glsl to perlin4.glsl explain these.
const vec4 ns_PERLIN_SCALES = vec4(2.0, 1.41421356, 1.3, 1.4);

vec4 ns_latticeSlope(uint bits, ns_Lattice lattice) {
    vec4 slope = vec4(ns_signed(bits), vec3(0.0));
    slope = lattice.dimensions == 2 ? vec4(ns_direction2(bits), 0.0, 0.0) : slope;
    slope = lattice.dimensions == 3 ? vec4(ns_inCube3(bits) * ns_CUBE_UNIT, 0.0) : slope;
    slope = lattice.dimensions == 4 ? ns_inCube4(bits) * ns_CUBE_UNIT : slope;
    // Uninterpolated, one ramp runs the whole diagonal of the cell, and can climb this far.
    float climb = lattice.dimensions == 2 ? sqrt(2.0) : float(lattice.dimensions);
    float scale = ns_PERLIN_SCALES[lattice.dimensions - 1];
    return slope * (lattice.interpolant == NOISE_NONE ? 1.0 / climb : scale);
}

// The unused coordinates of `p` must be zero.
float ns_lattice(vec4 p, uint seed, ns_Lattice lattice, out vec4 gradient) {
    vec4 whole = floor(p);
    vec4 f = p - whole;
    vec4 fadeSlope;
    vec4 fade = ns_interpolant(f, lattice.interpolant, fadeSlope);

    float n = 0.0;
    gradient = vec4(0.0);
    for (int i = 0; i < (1 << lattice.dimensions); i++) {
        bvec4 ahead = bvec4(ivec4(i) & ivec4(1, 2, 4, 8));
        ivec4 corner = ns_wrap(ivec4(whole) + ivec4(ahead), lattice.period);
        uint bits = ns_hashWith(corner, lattice.dimensions, seed, lattice.hash);
        vec4 slope = lattice.slopes ? ns_latticeSlope(bits, lattice) : vec4(0.0);
        float height = lattice.slopes ? dot(slope, f - vec4(ahead)) : ns_signed(bits);

        // A corner's weight is a product of one share for each axis.
        vec4 share = mix(1.0 - fade, fade, ahead);
        vec4 others = share.yzwx * share.zwxy * share.wxyz;
        float weight = share.x * others.x;
        n += weight * height;
        gradient += weight * slope + mix(-fadeSlope, fadeSlope, ahead) * others * height;
    }
    return clamp(n, -1.0, 1.0);
}

// Perlin noise in 4D (Perlin 1985, 2002): a random slope through each of the sixteen corners of
// a hypercube, smoothly interpolated. Range [-1, 1]; zero on the lattice points.
#include "noise/directions.glsl"
#include "noise/hash.glsl"
#include "noise/quintic.glsl"

// Sixteen slopes never all point at the middle of their cell, so scaling for that peak would
// waste most of the range. This scale clips a few samples in 100,000.
const float ns_PERLIN4_SCALE = 1.4 * ns_CUBE_UNIT;

struct ns_Jet4 {
    float value;
    vec4 gradient;
};

ns_Jet4 ns_blend4(ns_Jet4 low, ns_Jet4 high, vec2 fade, vec4 axis) {
    float rise = high.value - low.value;
    vec4 gradient = mix(low.gradient, high.gradient, fade.x) + axis * (fade.y * rise);
    return ns_Jet4(low.value + fade.x * rise, gradient);
}

// The two corners that share y, z and w, whose scrambled axes add up to `row`.
ns_Jet4 ns_perlinEdge4(uint low, uint high, uint row, vec4 f) {
    vec4 left = ns_inCube4(ns_mix(low + row));
    vec4 right = ns_inCube4(ns_mix(high + row));
    ns_Jet4 fromLeft = ns_Jet4(dot(left, f), left);
    ns_Jet4 fromRight = ns_Jet4(dot(right, f) - right.x, right);
    return ns_blend4(fromLeft, fromRight, ns_quintic(f.x), vec4(1, 0, 0, 0));
}

// The four that share z and w.
ns_Jet4 ns_perlinFace4(uvec4 low, uvec4 high, uint layer, vec4 f) {
    ns_Jet4 bottom = ns_perlinEdge4(low.x, high.x, low.y + layer, f);
    ns_Jet4 top = ns_perlinEdge4(low.x, high.x, high.y + layer, f - vec4(0, 1, 0, 0));
    return ns_blend4(bottom, top, ns_quintic(f.y), vec4(0, 1, 0, 0));
}

// The eight that share w.
ns_Jet4 ns_perlinCube4(uvec4 low, uvec4 high, uint layer, vec4 f) {
    ns_Jet4 back = ns_perlinFace4(low, high, low.z + layer, f);
    ns_Jet4 front = ns_perlinFace4(low, high, high.z + layer, f - vec4(0, 0, 1, 0));
    return ns_blend4(back, front, ns_quintic(f.z), vec4(0, 0, 1, 0));
}

float perlin4GradAt(ivec4 cell, vec4 offset, uint seed, out vec4 gradient) {
    vec4 whole = floor(offset);
    vec4 f = offset - whole;
    cell += ivec4(whole);
    uvec4 low = ns_axes4(cell, 0u);
    uvec4 high = ns_axes4(cell, 1u);
    uint key = ns_key(seed);

    ns_Jet4 before = ns_perlinCube4(low, high, low.w + key, f);
    ns_Jet4 after = ns_perlinCube4(low, high, high.w + key, f - vec4(0, 0, 0, 1));
    ns_Jet4 n = ns_blend4(before, after, ns_quintic(f.w), vec4(0, 0, 0, 1));
    gradient = ns_PERLIN4_SCALE * n.gradient;
    return clamp(ns_PERLIN4_SCALE * n.value, -1.0, 1.0);
}

float perlin4Grad(vec4 p, uint seed, out vec4 gradient) {
    return perlin4GradAt(ivec4(0), p, seed, gradient);
}

// The compiler drops the work for the unused gradient.
float perlin4At(ivec4 cell, vec4 offset, uint seed) {
    vec4 unused;
    return perlin4GradAt(cell, offset, seed, unused);
}

float perlin4(vec4 p, uint seed) {
    return perlin4At(ivec4(0), p, seed);
}

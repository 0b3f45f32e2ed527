// Perlin noise in 3D (Perlin 1985, 2002): a random slope through each point of a cubic lattice,
// smoothly interpolated. Range [-1, 1]; zero on the lattice points.
#include "noise/blend.glsl"
#include "noise/directions.glsl"
#include "noise/hash.glsl"
#include "noise/quintic.glsl"

// Eight slopes almost never all point at the middle of their cell, so scaling for that peak
// would waste half the range. This scale clips a few samples in 100,000.
const float ns_PERLIN3_SCALE = 1.3 * ns_CUBE_UNIT;

vec4 ns_perlinCorner3(uint sum, vec3 fromCorner) {
    vec3 slope = ns_inCube3(ns_mix(sum));
    return vec4(dot(slope, fromCorner), slope);
}

// The four corners that share a z, whose scrambled axis is `layer`.
vec4 ns_perlinFace3(uvec2 low, uvec2 high, uint layer, vec3 f) {
    vec4 c00 = ns_perlinCorner3(low.x + low.y + layer, f);
    vec4 c10 = ns_perlinCorner3(high.x + low.y + layer, f - vec3(1, 0, 0));
    vec4 c01 = ns_perlinCorner3(low.x + high.y + layer, f - vec3(0, 1, 0));
    vec4 c11 = ns_perlinCorner3(high.x + high.y + layer, f - vec3(1, 1, 0));

    vec2 fadeX = ns_quintic(f.x);
    vec4 bottom = ns_blend3(c00, c10, fadeX, vec3(1, 0, 0));
    vec4 top = ns_blend3(c01, c11, fadeX, vec3(1, 0, 0));
    return ns_blend3(bottom, top, ns_quintic(f.y), vec3(0, 1, 0));
}

vec4 perlin3GradAt(ivec3 cell, vec3 offset, uint seed) {
    vec3 whole = floor(offset);
    vec3 f = offset - whole;
    cell += ivec3(whole);
    uvec3 low = ns_axes3(cell, 0u);
    uvec3 high = ns_axes3(cell, 1u);
    uint key = ns_key(seed);

    vec4 back = ns_perlinFace3(low.xy, high.xy, low.z + key, f);
    vec4 front = ns_perlinFace3(low.xy, high.xy, high.z + key, f - vec3(0, 0, 1));
    vec4 n = ns_PERLIN3_SCALE * ns_blend3(back, front, ns_quintic(f.z), vec3(0, 0, 1));
    return vec4(clamp(n.x, -1.0, 1.0), n.yzw);
}

vec4 perlin3Grad(vec3 p, uint seed) {
    return perlin3GradAt(ivec3(0), p, seed);
}

// The compiler drops the work for the unused gradient.
float perlin3At(ivec3 cell, vec3 offset, uint seed) {
    return perlin3GradAt(cell, offset, seed).x;
}

float perlin3(vec3 p, uint seed) {
    return perlin3At(ivec3(0), p, seed);
}

// Domain warp in 2D (Perlin's turbulence, fed back as Quilez describes): fBm, read at a point
// that more fBm has pushed aside. One level bends, two make marble, three smoke. Range [-1, 1].
#include "noise/fractal2.glsl"

const vec2 ns_WARP2_APART = vec2(7.3, 3.1);  // far enough for the two pushes to be unrelated

// `strength` is the longest push along an axis, in cells.
vec3 warp2Grad(vec2 p, uint seed, int octaves, int levels, float strength) {
    vec2 pushed = p;
    mat2 chain = mat2(1.0);  // column i is the gradient of pushed[i]
    for (int level = 0; level < levels; level++) {
        vec3 x = strength * fbm2Grad(pushed, seed, octaves);
        vec3 y = strength * fbm2Grad(pushed + ns_WARP2_APART, seed, octaves);
        pushed = p + vec2(x.x, y.x);
        chain = mat2(1.0) + chain * mat2(x.yz, y.yz);
    }
    vec3 n = fbm2Grad(pushed, seed, octaves);
    return vec3(n.x, chain * n.yz);
}

float warp2(vec2 p, uint seed, int octaves, int levels, float strength) {
    return warp2Grad(p, seed, octaves, levels, strength).x;
}

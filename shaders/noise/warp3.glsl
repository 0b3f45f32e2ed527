// Domain warp in 3D (Perlin's turbulence, fed back as Quilez describes): fBm, read at a point
// that more fBm has pushed aside. One level bends, two make marble, three smoke. Range [-1, 1].
#include "noise/fractal3.glsl"

const vec3 ns_WARP3_APART = vec3(7.3, 3.1, 5.9);  // far enough for the pushes to be unrelated

// `strength` is the longest push along an axis, in cells.
vec4 warp3Grad(vec3 p, uint seed, int octaves, int levels, float strength) {
    vec3 pushed = p;
    mat3 chain = mat3(1.0);  // column i is the gradient of pushed[i]
    for (int level = 0; level < levels; level++) {
        vec4 x = strength * fbm3Grad(pushed, seed, octaves);
        vec4 y = strength * fbm3Grad(pushed + ns_WARP3_APART, seed, octaves);
        vec4 z = strength * fbm3Grad(pushed + 2.0 * ns_WARP3_APART, seed, octaves);
        pushed = p + vec3(x.x, y.x, z.x);
        chain = mat3(1.0) + chain * mat3(x.yzw, y.yzw, z.yzw);
    }
    vec4 n = fbm3Grad(pushed, seed, octaves);
    return vec4(n.x, chain * n.yzw);
}

float warp3(vec3 p, uint seed, int octaves, int levels, float strength) {
    return warp3Grad(p, seed, octaves, levels, strength).x;
}

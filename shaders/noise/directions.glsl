// Random slopes from hashed bits, with no table and no trigonometry.

// `magnitude`, negated if the top bit is set.
float ns_flip(float magnitude, uint bits) {
    return uintBitsToFloat(floatBitsToUint(magnitude) ^ (bits & 0x80000000u));
}

// Two bits pick a quadrant, and the rest a place on a parabola that follows the quarter circle
// to within 1.1%, never outside it.
vec2 ns_direction2(uint bits) {
    float along = float(int(bits << 2u)) * (0.5 / 2147483648.0);
    float bulge = 0.70710678 - 0.82842712 * along * along;  // 1/sqrt(2) midway, 1/2 at the ends
    return vec2(ns_flip(bulge + along, bits), ns_flip(bulge - along, bits << 1u));
}

const float ns_CUBE_UNIT = 1.0 / 2147483648.0;

// A point in a cube whose half-side is 1 / ns_CUBE_UNIT. The lowest bit keeps it off the origin.
vec3 ns_inCube3(uint bits) {
    return vec3(ivec3(uvec3(bits | 1u, bits << 8u, bits << 16u)));
}

vec4 ns_inCube4(uint bits) {
    return vec4(ivec4(uvec4(bits | 1u, bits << 7u, bits << 14u, bits << 21u)));
}

// From 0.94 to 1 times inversesqrt(x), by halving and negating the exponent. The length of a
// random slope need not be exact, and without a GPU the real root is a quarter of simplex4's cost.
float ns_roughInverseSqrt(float x) {
    return uintBitsToFloat(0x5F300000u - (floatBitsToUint(x) >> 1u));
}

// Three well-known hashes beside the default, for comparison.
#include "noise/hash.glsl"

const int NOISE_HASH_MIX = 0,    // the default, from hash.glsl
          NOISE_HASH_WANG = 1,   // as good, but one round for each axis
          NOISE_HASH_TABLE = 2,  // repeats every 256 cells, and has only 256 outcomes
          NOISE_HASH_SINE = 3;   // differs between GPUs, and decays far from the origin

// A shuffle of 0 to 255, used as Perlin (1985) uses his.
const int ns_PERMUTATION[256] = int[](
     58, 109,  51, 225, 127, 112, 200, 156,  66, 206, 194, 253, 136,  33,   7,  79,
     17, 131, 139, 193, 182,  28,  41, 229,   0,  54, 202,   5,  78, 223, 153, 217,
     56, 250,  93, 230, 113,  11, 174,  88,  98, 178, 143,  77, 111, 155, 121,   3,
    173, 132, 125, 101,  43, 141, 133, 158,  12, 232,  46,  85, 152,  14,  20, 104,
    240, 149,  23, 184, 170,  86, 203,  38, 249, 154, 171,  95, 108,  63, 218,  83,
     99, 221, 165, 222, 116, 144, 164,  96, 124, 189, 163, 204, 120, 118, 157, 151,
    169, 160,  73,  80,  40, 102, 177, 234, 237,  59, 172,  89, 117, 251, 195,  50,
    107,   2, 196,  21, 145, 248, 166, 129,  45,  69, 227,  53, 211, 208,  36, 244,
    226, 128, 100,  39, 167, 241,  65, 255, 180, 135, 168, 134, 147,   4,  97,  70,
     16,  84,  22, 106,  10,  72, 192,  18, 105,  62, 137, 238, 245,   8, 179, 142,
     52,  15, 176, 175,  26,  42,  13,  25, 114,  32, 197,  49, 148,  60,  44, 233,
     94, 181, 213, 122, 235, 246, 252,  31,   1,  30, 146, 247, 209, 119,  55, 220,
      6, 201, 159,  90,  81,  47, 239, 188,  92, 126, 187,  34,  64, 183,  48, 103,
     19, 130, 140, 254, 185,  76, 161,  74,  27, 243, 212, 115,  91, 138,  87,  68,
    123, 199, 215,  71, 186,   9, 190, 228, 219,  75, 242, 207,  67,  82, 110, 205,
    231, 162,  61, 224, 210, 191, 214,  35,  57, 150, 236,  29,  37,  24, 216, 198);

// Thomas Wang's 32-bit integer hash.
uint ns_wang(uint bits) {
    bits = (bits ^ 61u) ^ (bits >> 16u);
    bits *= 9u;
    bits ^= bits >> 4u;
    bits *= 0x27D4EB2Du;
    return bits ^ (bits >> 15u);
}

uint ns_hashWith(ivec4 cell, int dimensions, uint seed, int hash) {
    if (hash == NOISE_HASH_WANG) {
        uint bits = ns_wang(seed);
        for (int axis = 0; axis < dimensions; axis++) {
            bits = ns_wang(bits ^ ns_wang(uint(cell[axis]) + uint(axis) * ns_GOLDEN));
        }
        return bits;
    }
    if (hash == NOISE_HASH_TABLE) {
        int entry = int(ns_key(seed) >> 24u);
        for (int axis = 0; axis < dimensions; axis++) {
            entry = ns_PERMUTATION[(entry + cell[axis]) & 255];
        }
        return ns_mix(ns_key(seed) + uint(entry));  // spreads eight bits over the word
    }
    if (hash == NOISE_HASH_SINE) {
        float angle = dot(vec4(cell), vec4(12.9898, 78.233, 37.719, 53.539));
        float random = fract(sin(angle + float(ns_key(seed) >> 24u)) * 43758.5453);
        return uint(random * 16777216.0) << 8u;
    }
    uvec4 axes = ns_axes4(cell, 0u);
    return ns_mix(ns_key(seed) + axes.x + axes.y + axes.z + axes.w);
}

// The bits of a cell under any of the four. With NOISE_HASH_MIX it is hash2.
uint hash2With(ivec2 cell, uint seed, int hash) {
    return ns_fold(ns_hashWith(ivec4(cell, 0, 0), 2, seed, hash));
}

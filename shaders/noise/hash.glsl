// Random bits from a lattice cell and a seed, in integers alone, so that every GPU agrees.
// Each axis is scrambled by itself, the axes are added, and the sum is mixed. Neighbouring
// corners share their scrambled axes, so a corner costs two multiplies.

// Odd multipliers with no relation to each other: the fractions of the roots of 2, 3, 5 and 7.
const uvec4 ns_AXIS_STRIDE = uvec4(0x6A09E667u, 0xBB67AE85u, 0x3C6EF373u, 0xA54FF53Bu);
const uint ns_GOLDEN = 0x9E3779B9u;  // 2^32 / the golden ratio

// Without this fold the sum would be linear in the cell, and 4D noise would repeat along some
// diagonal about 2^(32/4) = 256 cells long.
uint ns_fold(uint bits) {
    return bits ^ (bits >> 16u);
}

// The scrambled axes of the cell that lies `ahead` cells further along every axis.
uvec2 ns_axes2(ivec2 cell, uint ahead) {
    uvec2 bits = uvec2(cell) * ns_AXIS_STRIDE.xy + ahead * ns_AXIS_STRIDE.xy;
    return bits ^ (bits >> 16u);
}

uvec3 ns_axes3(ivec3 cell, uint ahead) {
    uvec3 bits = uvec3(cell) * ns_AXIS_STRIDE.xyz + ahead * ns_AXIS_STRIDE.xyz;
    return bits ^ (bits >> 16u);
}

uvec4 ns_axes4(ivec4 cell, uint ahead) {
    uvec4 bits = uvec4(cell) * ns_AXIS_STRIDE + ahead * ns_AXIS_STRIDE;
    return bits ^ (bits >> 16u);
}

// The same in 1D, for a cell and the next.
uvec2 ns_ends1(int cell) {
    uvec2 bits = (uint(cell) + uvec2(0u, 1u)) * ns_AXIS_STRIDE.x;
    return bits ^ (bits >> 16u);
}

// What a seed adds to the sum. It joins after the fold, so it does not just slide the lattice.
// Its own fold keeps seeds that differ only in their top bits from giving related noise.
uint ns_key(uint seed) {
    return (ns_fold(seed) + 1u) * ns_GOLDEN;
}

// Multiply, fold, multiply, with the constants of MurmurHash3's finaliser (Appleby).
// The high bits are the best mixed, and the noises read those.
uint ns_mix(uint sum) {
    return ns_fold(sum * 0x85EBCA6Bu) * 0xC2B2AE35u;
}

// Bits as a number in [-1, 1]. Signed integers convert to float faster than unsigned ones.
float ns_signed(uint bits) {
    return float(int(bits)) * (1.0 / 2147483648.0);
}

// The last fold makes the low bits as good as the high ones, for callers that read them all.
// An axis that is zero adds nothing, so this serves every dimension.
uint ns_cellBits(ivec4 cell, uint seed) {
    uvec4 axes = ns_axes4(cell, 0u);
    return ns_fold(ns_mix(ns_key(seed) + axes.x + axes.y + axes.z + axes.w));
}

// 32 random bits for a cell.
uint hash1(int cell, uint seed) {
    return ns_cellBits(ivec4(cell, 0, 0, 0), seed);
}

uint hash2(ivec2 cell, uint seed) {
    return ns_cellBits(ivec4(cell, 0, 0), seed);
}

uint hash3(ivec3 cell, uint seed) {
    return ns_cellBits(ivec4(cell, 0), seed);
}

uint hash4(ivec4 cell, uint seed) {
    return ns_cellBits(cell, seed);
}

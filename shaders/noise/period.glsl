// Wraps a cell into [0, period) on each axis; a period of 0 leaves that axis alone.

// % is undefined for negative numbers, so those are mirrored about -1/2 and back.
ivec4 ns_wrap(ivec4 cell, ivec4 period) {
    ivec4 negative = cell >> 31;  // all ones, or zero
    ivec4 remainder = (cell ^ negative) % max(period, 1);
    ivec4 wrapped = (remainder ^ negative) + (period & negative);
    ivec4 tiled = ivec4(greaterThan(period, ivec4(0)));
    return tiled * wrapped + (1 - tiled) * cell;
}

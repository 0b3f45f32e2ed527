// The last two bits of the ground's linear depth tell later passes where they have work to do.

const int NEAR_WATER = 1;  // a river or a lake
const int OUTDATED_TILE = 2;  // the ground here must be shaded by the pixel

float withFlag(float depth, int flag, bool set) {
    return intBitsToFloat(floatBitsToInt(depth) & ~flag | (set ? flag : 0));
}

bool hasFlag(float depth, int flag) {
    return (floatBitsToInt(depth) & flag) != 0;
}

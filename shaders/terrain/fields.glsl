// The slow Perlin fields that lay out the world. world/terrain/layers.py gives their sizes.
#include "common/lattice.glsl"
#include "noise/perlin2.glsl"
#include "terrain/shape.glsl"

const int WARP_X = 0;
const int WARP_Z = 1;
const int CONTINENT = 2;
const int COAST = 3;
const int RANGE = 4;
const int SPINE = 5;
const int RIVER = 6;
const int MEANDER = 7;
const int RIPPLE = 8;
const int WARMTH = 9;
const int DAMP = 10;
const int WOODS = 11;
const int SPUR = 12;

vec3 field(int index, vec2 position) {
    vec4 frame = fieldFrame[index];
    vec2 offset = frame.xy + toLattice(position, frame.zw);
    return fromLattice(perlin2GradAt(fieldCell[index], offset, seed + uint(index)), frame.zw);
}

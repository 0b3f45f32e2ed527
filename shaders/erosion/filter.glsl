// An erosion filter for any height field whose slope is known. It needs no simulation and no
// neighbours: each octave lays gullies down the slope that the octaves before it left, so small
// gullies branch off large ones. Heights come as vec3(height, d/dx, d/dz), in metres.
#include "common/lattice.glsl"
#include "erosion/gullies.glsl"

struct Erosion {
    float wavelength;  // about the distance between the largest gullies
    float depth;  // of those, in wavelengths, on a slope of 1
    int octaves;
    float lacunarity;  // how much finer each octave is
    float gain;  // and how steep, against the last
    float steepestCut;  // gullies deepen with the slope, up to about this slope
    float levelSlope;  // on gentler ground they widen, and lose their direction
    uint seed;
};

// For mountains some kilometres wide.
Erosion defaultErosion() {
    Erosion erosion;
    erosion.wavelength = 1500.0;
    erosion.depth = 0.25;
    erosion.octaves = 7;
    erosion.lacunarity = 2.0;
    erosion.gain = 0.82;
    erosion.steepestCut = 0.65;
    erosion.levelSlope = 0.12;
    erosion.seed = 0u;
    return erosion;
}

const vec2 OCTAVE_TURN = vec2(0.7960838, 0.6051864);  // 0.65 radians, so lattices never line up

// What a gully's depth is multiplied by on this slope.
float erosionSteepness(Erosion erosion, vec2 slope) {
    float limit = erosion.steepestCut;
    return length(slope) * inversesqrt(1.0 + dot(slope, slope) / (limit * limit));
}

// One octave, for a loop of your own: the height to add for each metre of depth, and its gradient.
// The point is `cell` + `offset` in a lattice whose `axis` is (cos, sin) / wavelength.
// The gradient takes `slope` to be constant, so it leaves out how the gullies turn, and it
// rounds their crests. It is for shading and for steering the next octave, and not for physics.
vec3 erosionOctave(Erosion erosion, ivec2 cell, vec2 offset, vec2 axis, vec2 slope, uint seed) {
    float squared = dot(slope, slope);
    vec2 contour = vec2(-slope.y, slope.x)
        * inversesqrt(squared + erosion.levelSlope * erosion.levelSlope);
    vec3 stripes = gullies(cell, offset, toLattice(contour, axis / length(axis)), seed);
    return erosionSteepness(erosion, slope) * fromLattice(stripes, axis);
}

// `ground` at `position`, eroded. Give it smooth ground: gullies tear where the slope jumps.
vec3 erode(Erosion erosion, vec2 position, vec3 ground) {
    vec2 axis = OCTAVE_TURN / erosion.wavelength;
    float depth = erosion.depth * erosion.wavelength;
    for (int i = 0; i < erosion.octaves; i++) {
        vec2 offset = toLattice(position, axis);
        ground += depth
            * erosionOctave(erosion, ivec2(0), offset, axis, ground.yz, erosion.seed + uint(i));
        axis = erosion.lacunarity * toLattice(axis, OCTAVE_TURN);
        depth *= erosion.gain / erosion.lacunarity;
    }
    return ground;
}

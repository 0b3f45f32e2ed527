// The numbers that give one world's ground its shape.
//
// Positions in shaders are metres east and south of the camera, so they are always small. For each
// lattice of noise the CPU works out, in float64, the cell that the camera is in and where in it.

const int FIELD_COUNT = 13;
const int OCTAVE_COUNT = 18;  // those past terrain.octaves add no height, but still add colour

layout(std140) uniform Shape {
    uint seed;
    int terrainOctaves;
    float mountainHeight;
    float terrainWavelength;
    float terrainLacunarity;
    float terrainWarp;
    float terrainTerraces;
    float terrainLand;
    float terrainMountains;
    float terrainVolcanoes;
    float drainageStrata;
    float riversWidth;
    float lavaAmount;
    float cragSize;  // metres across a cell of the lattice of surface detail
    float fractalGain;  // brings every fractal to the same spread
    vec2 basisScale;  // brings every basis to the same spread and mean
    vec3 octaveSize[OCTAVE_COUNT];  // amplitude, the mean of its term, gully depth in metres
    ivec2 fieldCell[FIELD_COUNT];
    ivec2 octaveCell[OCTAVE_COUNT];
    ivec2 gullyCell[OCTAVE_COUNT];  // gullies keep a square lattice under any basis
};

layout(std140) uniform ShapeOrigin {
    vec4 fieldFrame[FIELD_COUNT];  // xy: the camera's offset in its cell; zw: the lattice's axis
    vec4 octaveFrame[OCTAVE_COUNT];
    vec2 gullyOffset[OCTAVE_COUNT];
    ivec2 volcanoCell;
    vec2 volcanoOffset;
    ivec3 cragCell;
    vec3 cragOffset;
    vec3 island;  // xy: its centre; z: 1 / its radius, or 0 in an endless world
};

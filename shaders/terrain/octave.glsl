// One octave of the terrain's fractal.
// BASIS and FRACTAL are function names from the noise library, such as perlin2GradAt and fbmOctave.
#include "erosion/filter.glsl"
#include "noise/hill2.glsl"
#include "noise/octaves.glsl"
#include "noise/opensimplex2.glsl"
#include "noise/perlin2.glsl"
#include "noise/simplex2.glsl"
#include "noise/value2.glsl"
#include "noise/white2.glsl"
#include "noise/worley2.glsl"
#include "terrain/fields.glsl"

const int OCTAVE_COUNT = 18;  // those past terrain.octaves add no height, but still add colour
const uint FIRST_OCTAVE_SEED = 32u;
const float LEAST_CARRY = 0.3;  // multifractals may smooth a valley, but not to glass

uniform float terrainWavelength;
uniform ivec2 octaveCell[OCTAVE_COUNT];
uniform vec4 octaveFrame[OCTAVE_COUNT];  // as fieldFrame
uniform ivec2 gullyCell[OCTAVE_COUNT];  // gullies keep a square lattice under any basis
uniform vec2 gullyOffset[OCTAVE_COUNT];
uniform vec3 octaveSize[OCTAVE_COUNT];  // amplitude, the mean of its term, gully depth in metres
uniform vec2 basisScale;  // brings every basis to the same mean and spread
uniform float fractalGain;  // and every fractal

vec3 octaveNoise(int index, vec2 position) {
    vec4 frame = octaveFrame[index];
    vec2 offset = frame.xy + toLattice(position, frame.zw);
    vec3 n = BASIS(octaveCell[index], offset, seed + FIRST_OCTAVE_SEED + uint(index));
    return fromLattice(vec3(n.x - basisScale.y, n.yz) * basisScale.x, frame.zw);
}

// What the octave adds. It averages zero, so fading it out does not move the ground up or down.
vec3 octaveTerm(int index, vec3 n, inout vec3 carry) {
    vec3 perFirstCell = vec3(1.0, terrainWavelength, terrainWavelength);
    vec3 term = FRACTAL(n * perFirstCell, octaveSize[index].x, carry) / perFirstCell;
    carry.x = max(carry.x, LEAST_CARRY);
    term.x -= octaveSize[index].y;
    return fractalGain * term;
}

// Gullies at this octave's size, running down `slope`, for each metre of their depth.
vec3 octaveGullies(int index, vec2 position, vec2 slope) {
    vec4 frame = octaveFrame[index];
#if SQUARE_LATTICE
    ivec2 cell = octaveCell[index];
    vec2 origin = frame.xy;
#else
    ivec2 cell = gullyCell[index];
    vec2 origin = gullyOffset[index];
#endif
    return erosionOctave(defaultErosion(), cell, origin + toLattice(position, frame.zw), frame.zw,
        slope, seed + FIRST_OCTAVE_SEED + uint(index));
}

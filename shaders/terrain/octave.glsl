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

const uint FIRST_OCTAVE_SEED = 32u;
const float LEAST_CARRY = 0.3;  // multifractals may smooth a valley, but not to glass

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

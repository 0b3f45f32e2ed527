// One octave of the terrain's fractal.
// BASIS and FRACTAL are function names from the noise library, such as perlin2GradAt and fbmOctave.
// They are CREASED if the basis is CELLULAR, or the fractal is FOLDED at zero or its weight CAPPED.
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
#include "terrain/terrain.glsl"

const uint FIRST_OCTAVE_SEED = 32u;
const float LEAST_CARRY = 0.3;  // multifractals may smooth a valley, but not to glass
const float CREASE_BAND = 0.05;  // of the noise, on each side of a crease
const float CELL_BAND = 0.025;  // of a cell, round each of Worley's points and walls

// Gullies follow the slope, so they would tear the ground at a crease, where the slope jumps. They
// are steered by a second gradient, which fades to nothing toward each crease.
struct Octave {
    vec3 noise;  // the basis, centred and scaled, and its gradient
    vec3 term;  // what the octave adds. It averages zero, so fading it out does not move the ground
    vec2 steering;  // the gradient of `term`, without its jumps
};

// 0 on a crease, and 1 from `band` away.
float offCrease(float away, float band) {
    return min(away / band, 1.0);
}

vec3 fractalTerm(int index, vec3 n, inout vec3 carry) {
    vec3 perFirstCell = vec3(1.0, terrainWavelength, terrainWavelength);
    vec3 term = FRACTAL(n * perFirstCell, octaveSize[index].x, carry) / perFirstCell;
    carry.x = max(carry.x, LEAST_CARRY);
    term.x -= octaveSize[index].y;
    return fractalGain * term;
}

Octave octaveAt(int index, vec2 position, inout Carry carry) {
    vec4 frame = octaveFrame[index];
    vec2 offset = frame.xy + toLattice(position, frame.zw);
    uint ownSeed = seed + FIRST_OCTAVE_SEED + uint(index);
#if CELLULAR
    vec4 nearest = ns_worley2Nearest(octaveCell[index], offset, ownSeed);
    vec3 n = nearest.xyz;
    float kept = offCrease(min(nearest.x, nearest.w - nearest.x), CELL_BAND);
#else
    vec3 n = BASIS(octaveCell[index], offset, ownSeed);
    float kept = 1.0;
#endif
    n = fromLattice(vec3(n.x - basisScale.y, n.yz) * basisScale.x, frame.zw);
#if FOLDED
    kept *= offCrease(abs(n.x), CREASE_BAND);
#endif
    vec3 steered = vec3(carry.exact.x, carry.steering);
    vec3 term = fractalTerm(index, n, carry.exact);
#if CREASED
    vec2 steering = fractalTerm(index, vec3(n.x, kept * n.yz), steered).yz;
    carry = Carry(vec3(steered.x, carry.exact.yz), steered.yz);  // "eroded" weighs by the slope
#else
    vec2 steering = term.yz;
#endif
#if CAPPED
    carry.steering *= offCrease(1.0 - steered.x, CREASE_BAND);
#endif
    return Octave(n, term, steering);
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

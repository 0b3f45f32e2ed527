// The terrain's one definition: a base, then octaves of noise and gullies on top.
// The twin is world/terrain/ground.py.
#include "terrain/drainage.glsl"
#include "terrain/landform.glsl"

const float TUFT_M = 3.0;  // noise finer than this tilts the normal, whether or not it has height
const float PATCH_M = 60.0;  // noise finer than this only frays the edges of patches of colour
const float CALM_WAVELENGTHS = 0.3;  // an octave dies away this near to a river or to lava

// How many octaves, fraction included, have a wavelength of at least `shortest` metres.
float octavesDownTo(float shortest) {
    float count = 1.0 + log2(terrainWavelength / shortest) / log2(terrainLacunarity);
    return clamp(count, float(LANDFORM_OCTAVES), float(OCTAVE_COUNT));
}

void addOctave(inout Terrain terrain, vec2 position, int index, float fade) {
    float wavelength = 1.0 / length(octaveFrame[index].zw);
    float strength = min(terrain.calm / (CALM_WAVELENGTHS * wavelength), 1.0);

    Octave octave = octaveAt(index, position, terrain.carry);
    vec3 n = octave.noise;
    vec3 bumps = dualProduct(terrain.relief, octave.term);
    vec3 ribs = octaveGullies(index, position, terrain.fall);
#if STREAMED
    if (octaveSize[index].z > 0.0) {
        ribs = erosionMasked(terrain.mask, ribs, erosionSteepness(defaultErosion(), terrain.fall));
    }
#endif
    float depth = octaveSize[index].z;
    vec3 added = fade * strength * (bumps + depth * ribs);
    terrain.shape += added;
    terrain.fall += added.yz
        + fade * strength * terrain.relief.x * (octave.steering - octave.term.yz);
    terrain.crest += fade * strength * min(depth, 1.0) * ribs.x;
    terrain.tufts += fade * n.yz * wavelength * step(wavelength, TUFT_M);
    terrain.mottle += fade * n.x * min(0.1 + wavelength / PATCH_M, 1.0);
    terrain.grain += fade * (n.x - 0.5 * terrain.grain);
    // A noise's gradient is two more noises, for nothing.
    vec2 others = 0.3 * fade * wavelength * n.yz;
    terrain.patches += others.x * min(wavelength / PATCH_M, 1.0) * step(wavelength, 8.0 * PATCH_M);
    terrain.fray += others.y * step(wavelength, 0.7 * PATCH_M);
}

// Adds the octaves between two counts. A count's fraction fades its octave in, so detail
// arrives smoothly, and one stage of the pipeline can take over where another stopped.
void addOctaves(inout Terrain terrain, vec2 position, float from, float to) {
    for (int index = int(from); to > float(index); index++) {
        float fade = min(to, float(index + 1)) - max(from, float(index));
        addOctave(terrain, position, index, fade);
    }
}

Terrain terrainAt(vec2 position, float octaves) {
#if STREAMED
    Terrain terrain = drainageAt(position);
#else
    Terrain terrain = landformAt(position);
#endif
    addOctaves(terrain, position, float(LANDFORM_OCTAVES), octaves);
    return terrain;
}

// The height in metres and its slope along X and Z, without octaves shorter than `shortest` metres.
// For a mesh, pass about twice its cell size. The slope ignores how gullies turn: shading only.
vec3 terrainHeightGrad(vec2 position, float shortest) {
    return terrainAt(position, min(octavesDownTo(shortest), float(terrainOctaves))).shape;
}

// The height in metres of the ground, or of the sea bed, at X and Z.
float terrainHeight(vec2 position) {
    return terrainAt(position, float(terrainOctaves)).shape.x;
}

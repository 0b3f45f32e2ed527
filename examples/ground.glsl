// The shape of the ground, for both of terrain.py's shaders. Lengths are in kilometres.
#include "noise/perlin2.glsl"
#define NOISE_BASIS2 perlin2Grad
#include "noise/fractal2.glsl"

uniform uint seed;
uniform int octaves;

const float WAVELENGTH = 5.0;
const float HEIGHT = 1.3;
const float SEA_LEVEL = 0.16;  // as a share of the height
const vec3 TO_SUN = vec3(0.92, 0.36, 0.15);

// vec3(height above the sea, its gradient). Cubing the fractal flattens the valleys.
vec3 ground(vec2 place) {
    vec3 n = 0.5 * fractal2Grad(place / WAVELENGTH, seed, NOISE_RIDGED, octaves, 2.03, 0.48);
    float rise = 0.5 + n.x;
    return HEIGHT * vec3(rise * rise * rise - SEA_LEVEL, 3.0 * rise * rise * n.yz / WAVELENGTH);
}

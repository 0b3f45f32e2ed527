// The shape of the ground, for both of terrain.py's shaders: smooth fBm, and then erosion.
// paste: noisescape glsl erosion fbm2Grad

uniform uint seed;
uniform int octaves;

const float WAVELENGTH_M = 9000.0;
const float HEIGHT_M = 1400.0;
const float SEA_LEVEL = 0.08;  // as a share of the height
const int SMOOTH_OCTAVES = 2;

// vec3(height above the sea, its gradient), without gullies much narrower than `finest` metres.
vec3 ground(vec2 position, float finest) {
    vec3 n = 0.6 * fbm2Grad(position / WAVELENGTH_M, seed, min(octaves, SMOOTH_OCTAVES));
    float rise = 0.5 + n.x;  // cubing it flattens the valleys
    vec3 hills = HEIGHT_M * vec3(rise * rise * rise - SEA_LEVEL, 3.0 * rise * rise * n.yz / WAVELENGTH_M);

    // The last octave fades in by its fraction, so that detail arrives without a pop.
    Erosion erosion = defaultErosion();
    erosion.seed = seed;
    erosion.depth = 0.36;
    float wanted = min(log2(erosion.wavelength / finest), float(octaves - SMOOTH_OCTAVES));
    erosion.octaves = int(wanted);
    vec3 coarser = erode(erosion, position, hills);
    erosion.octaves += 1;
    return mix(coarser, erode(erosion, position, hills), wanted > 0.0 ? fract(wanted) : 0.0);
}

// The clouds' density: 4D simplex noise, with time as the fourth coordinate.
//
// One smooth octave, cut by a height profile, gives domes with flat bases; finer octaves, folded
// into billows, carve their surface (after Schneider 2015). Density is signed: it goes on falling
// below zero outside a cloud, so a march can also read it as a rough distance.
#include "clouds/layer.glsl"
#include "common/maths.glsl"
#include "noise/perlin2.glsl"
#include "noise/simplex4.glsl"

const float CLOUD_EXTINCTION = 0.22;  // per metre, at a density of 1
const float FIRST_BILLOW = 0.38;
const float BILLOW_PERSISTENCE = 0.56;
const float MEAN_FOLD = 0.2;  // the mean of abs(simplex4)
const float BASE_SOFTNESS_M = 900.0;  // density rises by 1 in this height above a base

// The local coverage, as a bias to add to the noise. It changes so slowly that one value serves for
// many samples of the density.
float cloudBias(Clouds clouds, vec2 position) {
    vec2 inFronts = clouds.frontOffset + position / clouds.frontScale;
    float front = perlin2At(clouds.frontCell, inFronts, clouds.seed);
    float swing = 1.6 * clouds.fronts * min(4.0 * clouds.coverage, 1.0);
    float coverage = saturate(clouds.coverage + swing * front);
    return mix(-0.3, 0.5, coverage) - 1.2 * square(ramp(0.15, 0.0, coverage));
}

// Positive inside a cloud.
float cloudDensity(Clouds clouds, vec3 position, float bias, int octaves) {
    ivec4 cell = clouds.cell;
    vec4 point = clouds.offset + vec4(position / clouds.scale, 0.0);
    float height = cloudLayerHeight(clouds, position.y);
    // The first octave changes slowly with height, so that every cloud stands on the base.
    vec4 upright = vec4(point.x, clouds.offset.y + 0.3 * position.y / clouds.scale, point.zw);
    float dome = simplex4At(cell, upright, clouds.seed) + bias;
    // Compressing the highest values lets the strongest clouds end below the layer's top.
    dome /= 1.0 + 0.7 * max(dome, 0.0);
    dome -= height * (0.12 + 0.33 * height) + 0.4 * square(ramp(0.75, 1.0, height));
    dome = min(dome, 2.2 * dome);  // steeper outside, or billows would break away as small clouds

    // Whole-number lacunarities map the lattice onto itself, so one (cell, offset) serves all.
    float billows = 0.0;
    float amplitude = FIRST_BILLOW;
    for (int i = 1; i < octaves && dome + billows > -amplitude; i++) {
        int lacunarity = 2 + (i & 1);
        cell *= lacunarity;
        point *= float(lacunarity);
        billows += amplitude * (abs(simplex4At(cell, point, clouds.seed + uint(i))) - MEAN_FOLD);
        amplitude *= BILLOW_PERSISTENCE;
    }
    float base = (height - 0.04) * clouds.thickness / BASE_SOFTNESS_M + 0.3 * billows;
    return min(dome + billows, base);
}

// To light and march a shape of your own, define this macro before this code.
#ifndef CLOUD_DENSITY
#define CLOUD_DENSITY(clouds, position, bias, octaves) cloudDensity(clouds, position, bias, octaves)
#endif

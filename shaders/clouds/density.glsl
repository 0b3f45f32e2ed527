// The clouds' density: 4D simplex noise, with time as the fourth coordinate.
//
// One smooth octave, cut by a height profile, gives domes with flat bases; finer octaves, folded
// into billows, carve their surface (after Schneider 2015). The type picks the profile: a low lid
// for stratus, and for cumulonimbus a tower, on which the first octave is itself a billow.
// Heights are as cloudLayerHeight gives them.
// Density is signed: it goes on falling below zero outside a cloud, so a march can also read it as
// a rough distance.
#include "clouds/tower.glsl"
#include "noise/simplex4.glsl"

const float CLOUD_EXTINCTION = 0.22;  // per metre, at a density of 1
const float FIRST_BILLOW = 0.38;
const float BILLOW_PERSISTENCE = 0.56;
// From this octave on, the noise is vapour: it stays billowy on top, and frays the base into wisps.
const int FIRST_SHRED = 5;
const vec2 SHRED_PERSISTENCE = vec2(0.56, 0.8);  // on top, and at the base
const float RAGGED_PERSISTENCE = 0.16;  // added for clouds that are this soft:
const float RAGGED_SOFTNESS = 3.0;
const vec2 BILLOW_ROUNDING = vec2(1.35, 0.85);
const vec2 TOWER_BILLOWS = vec2(2.1, 0.62);  // gains of the first, and again of those after it
const vec2 TOWERING_HEIGHTS = vec2(0.8, 1.5);
const float MEAN_FOLD = 0.2;  // the mean of abs(simplex4)
const float BASE_HEIGHT = 0.04;  // as cloudLayerHeight gives it, which leaves room for wisps
const vec2 BASE_RELIEF = vec2(0.42, 0.7);  // by all the billows, and more by the finest
const float ANVIL_SMOOTHING = 0.85;  // an anvil is ice, and has few billows
const float ANVIL_SOFTNESS = 200.0;  // and its rim is thin
const float BASE_SOFTNESS_M = 900.0;  // density rises by 1 in this height above a base

// Folding a noise gives creases, and bending what is between them gives round tops. Its mean is 0.
float billowOf(float n) {
    return abs(n) * (BILLOW_ROUNDING.x - BILLOW_ROUNDING.y * abs(n)) - MEAN_FOLD;
}

// Stratus and cumulus, before their billows. `height` is as cloudLayerHeight gives it.
float heapShape(float lift, float height, float heaped) {
    // Compressing the highest values lets the strongest clouds end below the layer's top.
    lift /= 1.0 + 0.7 * max(lift, 0.0);
    float within = min(height, 1.0);
    float dome = lift - within * (0.12 + 0.33 * within) - 0.4 * square(ramp(0.75, 1.0, height));
    float lid = mix(STRATUS_HEIGHT * (0.7 + 0.4 * lift), 0.95, heaped);
    return min(dome, 1.6 * (lid - height));
}

// Positive inside a cloud.
float cloudDensity(Clouds clouds, vec3 position, float bias, int octaves) {
    ivec4 cell = clouds.cell;
    vec4 point = clouds.offset + vec4(position / clouds.scale, 0.0);
    float height = cloudLayerHeight(clouds, position.y);
    float type = cloudType(clouds, bias);
    float heaped = square(ramp(0.0, 0.5, type));
    vec3 rising = cloudUpdraughtGrad(clouds, position.xz);
    float updraught = rising.x;

    // The first octave changes slowly with height at first, so that every cloud stands on the base.
    float rise = 0.3 * position.y + 0.8 * max(height - 1.0, 0.0) * clouds.thickness;
    vec4 upright = vec4(point.x, clouds.offset.y + rise / clouds.scale, point.zw);
    float lump = simplex4At(cell, upright, clouds.seed);
    float gathered = 0.5 * updraught + 0.1 * streetAt(clouds, position.xz, updraught) - 0.04;
    float lift = mix(0.3 * lump + 0.08, 0.8 * lump, heaped) + clouds.clusters * gathered + bias;
    lift += 0.85 * ramp(0.75, 1.0, clouds.coverage) * max(0.5 - lift, 0.0);  // overcast has no gaps
    float heap = heapShape(lift, height, heaped);
    vec2 tower = vec2(heap, 0.0);
    if (cloudTop(type) > 1.0) {
        tower = cumulonimbus(clouds, position, bias, rising, billowOf(lump));
    }
    float dome = max(heap, tower.x);
    // Steeper outside, or billows would break away. Near the base they may: those are the smallest
    // clouds, and with the domes and the clusters they make sizes follow a power law.
    float low = ramp(0.4, 0.12, height);
    dome = min(dome, mix(2.2, 1.0, low) * dome);
    dome += 1.2 * low * min(dome + 0.25, 0.0);

    // Whole-number lacunarities map the lattice onto itself, so one (cell, offset) serves all.
    float billows = 0.0;
    float shreds = 0.0;
    float towering = ramp(TOWERING_HEIGHTS.x, TOWERING_HEIGHTS.y, height);
    float amplitude = FIRST_BILLOW * mix(0.45, 1.0, heaped) * mix(1.0, TOWER_BILLOWS.x, towering);
    float icy = tower.y;
    amplitude *= 1.0 - ANVIL_SMOOTHING * icy;
    float persistence = BILLOW_PERSISTENCE
        + RAGGED_PERSISTENCE * ramp(1.0, RAGGED_SOFTNESS, clouds.softness);
    float shredding = mix(SHRED_PERSISTENCE.x, SHRED_PERSISTENCE.y, low);
    float blurred = clouds.blur * distance(position, clouds.eye) / clouds.scale;  // in cells
    for (int i = 1; i < octaves && dome + billows > -amplitude && blurred < 0.2; i++) {
        int lacunarity = 2 + (i & 1);
        blurred *= float(lacunarity);
        cell *= lacunarity;
        point *= float(lacunarity);
        float n = simplex4At(cell, point, clouds.seed + uint(i));
        float billow = mix(billowOf(n), n, i == 1 || i >= FIRST_SHRED ? 0.6 * low : 0.0);
        billow *= amplitude * ramp(0.4, 0.15, blurred);
        billows += billow;
        shreds += i >= FIRST_SHRED - 1 ? billow : 0.0;
        amplitude *= i < FIRST_SHRED - 1 ? persistence : shredding;
        amplitude *= i == 1 ? mix(1.0, TOWER_BILLOWS.y, towering) : 1.0;
    }
    float base = (height - BASE_HEIGHT) * clouds.thickness / BASE_SOFTNESS_M
        + dot(BASE_RELIEF, vec2(billows, shreds));
    float density = min(dome + billows, base);
    return min(density, density / (clouds.softness + ANVIL_SOFTNESS * square(square(icy * icy))));
}

// To light and march a shape of your own, define this macro before this code.
#ifndef CLOUD_DENSITY
#define CLOUD_DENSITY(clouds, position, bias, octaves) cloudDensity(clouds, position, bias, octaves)
#endif

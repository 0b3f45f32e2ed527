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
    const float COMPRESSION = 0.7;  // of high lifts, so that the strongest clouds end below the top
    const vec2 NARROWING = vec2(0.12, 0.33);  // lift lost with height, and with its square
    const float CROWN_HEIGHT = 0.75;  // above this, a dome closes faster still
    const float CROWN_NARROWING = 0.4;
    const vec2 STRATUS_SWELL = vec2(0.7, 0.4);  // its lid at no lift, and how lift raises the lid
    const float CUMULUS_LID = 0.95;
    const float LID_SHARPNESS = 1.6;

    lift /= 1.0 + COMPRESSION * max(lift, 0.0);
    float within = min(height, 1.0);
    float dome = lift - within * (NARROWING.x + NARROWING.y * within)
        - CROWN_NARROWING * square(ramp(CROWN_HEIGHT, 1.0, height));
    float stratusLid = STRATUS_HEIGHT * (STRATUS_SWELL.x + STRATUS_SWELL.y * lift);
    return min(dome, LID_SHARPNESS * (mix(stratusLid, CUMULUS_LID, heaped) - height));
}

// The first octave. It changes slowly with height at first, so that every cloud stands on the base.
float uprightLump(Clouds clouds, vec4 point, float metresUp, float height) {
    const vec2 RISE_SHARES = vec2(0.3, 0.8);  // within the layer, and more in a tower above it

    float rise = RISE_SHARES.x * metresUp
        + RISE_SHARES.y * max(height - 1.0, 0.0) * clouds.thickness;
    vec4 upright = vec4(point.x, clouds.offset.y + rise / clouds.scale, point.zw);
    return simplex4At(clouds.cell, upright, clouds.seed);
}

// How strongly cloud forms over a place. There is none below 0.
float liftOver(Clouds clouds, vec2 place, float lump, float updraught, float heaped, float bias) {
    const vec3 GATHERING = vec3(0.5, 0.1, -0.04);  // by updraughts, by streets, and everywhere
    const vec2 STRATUS_LIFT = vec2(0.3, 0.08);  // from the lump, and everywhere
    const float CUMULUS_LIFT = 0.8;
    const float CLOSING_COVERAGE = 0.75;  // past this the gaps fill, as an overcast has none
    const float OVERCAST_LIFT = 0.5;
    const float MOST_FILLED = 0.85;

    float gathered = GATHERING.x * updraught + GATHERING.y * streetAt(clouds, place, updraught)
        + GATHERING.z;
    float lift = mix(STRATUS_LIFT.x * lump + STRATUS_LIFT.y, CUMULUS_LIFT * lump, heaped)
        + clouds.clusters * gathered + bias;
    float filled = MOST_FILLED * ramp(CLOSING_COVERAGE, 1.0, clouds.coverage);
    return lift + filled * max(OVERCAST_LIFT - lift, 0.0);
}

// Makes a shape fall off faster outside itself, or billows would break away. Near the base, where
// `low` is 1, they may: those are the smallest clouds, and with the domes and the clusters they
// make sizes follow a power law.
float heldTogether(float shape, float low) {
    const float OUTER_STEEPNESS = 2.2;
    const float FRAGMENT_REACH = 0.25;  // how far outside the shape the smallest clouds may form
    const float STEEPNESS_BEYOND = 1.2;

    shape = min(shape, mix(OUTER_STEEPNESS, 1.0, low) * shape);
    return shape + STEEPNESS_BEYOND * low * min(shape + FRAGMENT_REACH, 0.0);
}

// Positive inside a cloud.
float cloudDensity(Clouds clouds, vec3 position, float bias, int octaves) {
    const float CUMULUS_TYPE = 0.5;
    const vec2 LOW_HEIGHTS = vec2(0.4, 0.12);
    const float STRATUS_BILLOWS = 0.45;  // as a share of a cumulus's
    const float UNFOLDED_AT_BASE = 0.6;  // plain noise makes wisps, and folded noise billows
    // Of the blur's width in an octave's cells: the range that fades it, and the last one kept.
    const vec2 FADING_BLUR = vec2(0.4, 0.15);
    const float LAST_BLUR = 0.2;

    ivec4 cell = clouds.cell;
    vec4 point = clouds.offset + vec4(position / clouds.scale, 0.0);
    float height = cloudLayerHeight(clouds, position.y);
    float type = cloudType(clouds, bias);
    float heaped = square(ramp(0.0, CUMULUS_TYPE, type));
    vec3 rising = cloudUpdraughtGrad(clouds, position.xz);

    float lump = uprightLump(clouds, point, position.y, height);
    float lift = liftOver(clouds, position.xz, lump, rising.x, heaped, bias);
    float heap = heapShape(lift, height, heaped);
    vec2 tower = vec2(heap, 0.0);
    if (cloudTop(type) > 1.0) {
        tower = cumulonimbus(clouds, position, bias, rising, billowOf(lump));
    }
    float low = ramp(LOW_HEIGHTS.x, LOW_HEIGHTS.y, height);
    float dome = heldTogether(max(heap, tower.x), low);

    // Whole-number lacunarities map the lattice onto itself, so one (cell, offset) serves all.
    float billows = 0.0;
    float shreds = 0.0;
    float towering = ramp(TOWERING_HEIGHTS.x, TOWERING_HEIGHTS.y, height);
    float amplitude = FIRST_BILLOW * mix(STRATUS_BILLOWS, 1.0, heaped)
        * mix(1.0, TOWER_BILLOWS.x, towering);
    float icy = tower.y;
    amplitude *= 1.0 - ANVIL_SMOOTHING * icy;
    float persistence = BILLOW_PERSISTENCE
        + RAGGED_PERSISTENCE * ramp(1.0, RAGGED_SOFTNESS, clouds.softness);
    float shredding = mix(SHRED_PERSISTENCE.x, SHRED_PERSISTENCE.y, low);
    float blurred = clouds.blur * distance(position, clouds.eye) / clouds.scale;
    for (int i = 1; i < octaves && dome + billows > -amplitude && blurred < LAST_BLUR; i++) {
        int lacunarity = 2 + (i & 1);
        blurred *= float(lacunarity);
        cell *= lacunarity;
        point *= float(lacunarity);
        float n = simplex4At(cell, point, clouds.seed + uint(i));
        float unfolded = i == 1 || i >= FIRST_SHRED ? UNFOLDED_AT_BASE * low : 0.0;
        float billow = mix(billowOf(n), n, unfolded);
        billow *= amplitude * ramp(FADING_BLUR.x, FADING_BLUR.y, blurred);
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

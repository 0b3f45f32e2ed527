// A whole material for any terrain: cliffs where it is steep, scree under them, and soil below.
#include "rock/crags.glsl"
#include "rock/domes.glsl"
#include "rock/drifts.glsl"
#include "rock/strata.glsl"

const float PIXELS_PER_DETAIL = 2.4;  // finer detail fades out, and so does not flicker
const int STONE_FREQUENCY = 36;  // the largest stones and tussocks are 4 m apart
const int DOME_OCTAVES = 4;
const float LEDGE_HOLD = 0.45;  // how far a crag's own slope decides what grows on it
const float STEEPEST_LEDGE = 0.2;  // the least upward part of a crag's normal
const float DETAIL_CONTRAST = 0.27;
// These three are shares of rock.bareSlope.
const vec2 CRAG_SLOPES = vec2(0.8, 1.0);
const vec2 BARE_SLOPES = vec2(0.96, 1.04);
const vec2 STONY_SLOPES = vec2(0.72, 0.82);
const float SLOPE_FRAYING = 0.14;
const float TURF_RELIEF = 0.3;  // of tussocks, as a share of stones'
const float TURF_MOTTLING = 0.45;

struct RockSurface {
    vec3 albedo;
    vec3 normal;
    float openness;  // the share of light that its cracks and gaps leave
    float bare;  // 1 on a cliff
};

// The slope, as a vector, of the ground that has this normal once crags have turned it.
vec2 ledgeSlope(vec2 slope, vec3 turned) {
    return mix(slope, -turned.xz / max(turned.y, STEEPEST_LEDGE), LEDGE_HOLD);
}

// Three octaves of noise, from about -1 to 1, which keep borders off the contours.
float mottlingAt(Rock rock, vec2 position, float shortest) {
    float sum = 0.0;
    for (int frequency = 5; frequency < 200; frequency *= 6) {
        vec2 point = float(frequency) * onDetailLattice(rock, position);
        float seen = ramp(1.0, 2.0, rock.size / (float(frequency) * shortest));
        sum += 0.7 * seen * perlin2At(frequency * rock.cell.xz, point, rock.seed + 24u);
    }
    return sum;
}

// `normal` is your terrain's own, and `footprint` is the metres across a pixel.
RockSurface rockSurface(Rock rock, vec3 position, vec3 normal, float footprint) {
    float shortest = PIXELS_PER_DETAIL * footprint;
    float mottling = mottlingAt(rock, position.xz, shortest);
    vec2 slope = -normal.xz / max(normal.y, 1e-3);
    float steep = length(slope) / rock.bareSlope + SLOPE_FRAYING * mottling;
    float craggy = ease(CRAG_SLOPES.x, CRAG_SLOPES.y, steep);
    RockDetail crags = rockCrags(rock, position, normal, craggy, shortest);
    float ledge = length(ledgeSlope(slope, rockNormal(normal, crags.push))) / rock.bareSlope;
    float bare = ease(BARE_SLOPES.x, BARE_SLOPES.y, ledge + SLOPE_FRAYING * mottling);

    float stony = ease(STONY_SLOPES.x, STONY_SLOPES.y, steep) * (1.0 - craggy * (1.0 - bare));
    float heaped = (1.0 - bare) * mix(TURF_RELIEF * (1.0 - rock.loose), 1.0, stony);
    RockDetail domes = rockDomes(
        rock, position.xz, STONE_FREQUENCY, DOME_OCTAVES, step(0.5, stony), shortest);
    float loose = rock.loose * (1.0 - max(stony, bare));
    RockDetail drifts = rockDrifts(rock, position.xz, loose, shortest);

    vec3 stone = rock.stoneColour * (1.0 + rock.bedding * bare * rockStrata(position.y, shortest));
    vec3 soil = rock.soilColour * (1.0 + TURF_MOTTLING * (1.0 - 0.8 * rock.loose) * mottling);
    float tone = bare * crags.tone + heaped * domes.tone + 0.3 * drifts.tone;
    vec3 push = mix(LEDGE_HOLD, 1.0, bare) * crags.push + heaped * domes.push + drifts.push;

    RockSurface surface;
    surface.albedo = mix(soil, stone, max(stony, bare)) * max(1.0 + DETAIL_CONTRAST * tone, 0.4);
    surface.normal = rockNormal(normal, push);
    surface.openness = 1.0 - max(mix(0.5, 1.0, bare) * crags.hollow, heaped * domes.hollow);
    surface.bare = bare;
    return surface;
}

// A river's bed: cobbles, with pebbles between them, under a net of caustics.
#include "common/random.glsl"
#include "water/colour.glsl"

const ivec2 WATER_STONES_PER_WAVE = ivec2(210, 690);  // cobbles, and pebbles
const int WATER_SPECKLES_PER_WAVE = 1500;
const float WATER_SPECKLE = 0.3;
const float WATER_STONE_CHIP = 1.7;  // above 1, a stone may have flat sides
const float WATER_STONE_JITTER = 0.6;
const vec2 WATER_STONE_RADII = vec2(0.2, 0.68);  // in cells
// The colours multiply that of the local rock.
const vec3 WATER_GREY_STONE = vec3(0.85, 0.87, 0.82);
const vec3 WATER_BROWN_STONE = vec3(0.95, 0.74, 0.42);
const vec3 WATER_MEAN_STONE = vec3(0.6, 0.56, 0.42);
const vec2 WATER_STONE_TONES = vec2(0.45, 1.5);
const vec3 WATER_GRIT = vec3(0.32, 0.29, 0.2);
const float WATER_STONE_RELIEF = 0.55;  // how much lighter its sunward side is

struct WaterBed {
    vec3 albedo;
    float height;  // metres that a stone stands out of it
};

// Lays one size of stone over a bed. Each lattice cell holds one.
WaterBed waterStrewn(
    WaterBed bed, Water water, vec2 position, int count, float footprint, vec3 toSun
) {
    float size = water.size / float(count);
    float seen = ramp(0.7, 0.25, footprint / size);
    vec2 point = float(count) * water.flowOffset + position / size;
    vec2 first = floor(point - 0.5);
    float top = 0.0;
    vec4 stone = vec4(0.0);  // from its middle in its radii, and two random numbers
    for (int i = 0; i < 4 && seen > 0.0; i++) {
        vec2 corner = first + vec2(i & 1, i >> 1);
        vec4 dice = randomOf(hash2(count * water.flowCell + ivec2(corner), 7u));
        float radius = mix(WATER_STONE_RADII.x, WATER_STONE_RADII.y, dice.z);
        vec2 outward = (point - corner - 0.5 - WATER_STONE_JITTER * (dice.xy - 0.5)) / radius;
        vec2 axis = 2.0 * dice.wx - 1.0;  // it is shorter along this
        float chipped = square(WATER_STONE_CHIP * dot(outward, 2.0 * dice.yz - 1.0));
        float height = 1.0 - max(dot(outward, outward), chipped) - square(dot(outward, axis));
        height *= radius;
        stone = height > top ? vec4(outward, dice.w, fract(9.0 * dice.y)) : stone;
        top = max(top, height);
    }
    vec3 albedo = mix(WATER_GREY_STONE, WATER_BROWN_STONE, stone.z)
        * mix(WATER_STONE_TONES.x, WATER_STONE_TONES.y, stone.w * stone.w)
        * max(0.45 + sqrt(top) + WATER_STONE_RELIEF * dot(stone.xy, toSun.xz), 0.1);
    float covered = ramp(0.0, footprint / size, top);
    bed.albedo = mix(mix(bed.albedo, albedo, covered), WATER_MEAN_STONE, 1.0 - seen);
    bed.height = max(bed.height, 0.5 * seen * size * sqrt(top));
    return bed;
}

// `rock` is an albedo, and `footprint` is the metres across a pixel.
WaterBed waterBed(Water water, vec3 rock, vec2 position, float footprint, vec3 toSun) {
    int count = WATER_SPECKLES_PER_WAVE;
    vec3 speckle = ramp(1.0, 0.3, footprint * float(count) / water.size) * perlin2GradAt(
        count * water.flowCell, float(count) * (water.flowOffset + position / water.size), 8u);
    position += 0.1 * speckle.yz * water.size / float(count);
    WaterBed bed = WaterBed(WATER_GRIT, 0.0);
    bed = waterStrewn(bed, water, position, WATER_STONES_PER_WAVE.y, footprint, toSun);
    bed = waterStrewn(bed, water, position, WATER_STONES_PER_WAVE.x, footprint, toSun);
    bed.albedo *= rock * (1.0 + WATER_SPECKLE * speckle.x);
    return bed;
}

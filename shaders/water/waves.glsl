// Waves: octaves of noise that drift with and across the wind, seen only through their slope.
#include "common/maths.glsl"
#include "noise/perlin2.glsl"
#include "water/body.glsl"

const float CALM_STEEPNESS = 0.008;  // of each octave, as rise over run
const float GALE_STEEPNESS = 0.088;
const float SWELL_STEEPNESS = 0.35;  // the longest wave's share of that
const float GLASSY_ROUGHNESS = 2e-4;

struct WaterWaves {
    vec2 slope;
    float roughness;  // the squared slope of the waves too small to see
    float swell;  // the longest wave's height, from -1 to 1
    float ripple;  // a sum of the shorter ones
};

// `footprint` is the metres across a pixel. Smaller waves become roughness.
WaterWaves waterWaves(Water water, vec2 position, float footprint) {
    int octaves = water.fine ? 8 : 4;
    // Multiplying by a complex number with whole parts turns and scales the lattice onto itself,
    // so one (cell, offset) serves every octave.
    ivec2 turn = water.fine ? ivec2(2, 1) : ivec2(3, 2);
    ivec4 cell = water.cell;
    vec4 offset = water.offset + position.xyxy / water.size;
    vec2 axis = vec2(1.0, 0.0);
    float size = water.size;
    float steepness = mix(CALM_STEEPNESS, GALE_STEEPNESS, water.waves);

    WaterWaves waves = WaterWaves(vec2(0.0), GLASSY_ROUGHNESS, 0.0, 0.0);
    float unseen = float(octaves);
    for (int i = 0; i < octaves && footprint < 0.6 * size; i++) {
        vec3 n = perlin2GradAt(cell.xy, offset.xy, uint(i));
        float seen = ramp(0.6, 0.15, footprint / size);
        float share = steepness * (i == 0 ? SWELL_STEEPNESS : 1.0);
        waves.slope += seen * share * vec2(dot(axis, n.yz), dot(vec2(-axis.y, axis.x), n.yz));
        unseen -= seen * seen;
        waves.swell += i == 0 ? seen * n.x : 0.0;
        waves.ripple += i == 0 ? 0.0 : seen * n.x * min(size, 2.0) * 0.5;

        cell = turn.x * cell.zwxy + turn.y * ivec4(-1, 1, -1, 1) * cell.wzyx;
        offset = float(turn.x) * offset.zwxy
            + float(turn.y) * vec4(-1.0, 1.0, -1.0, 1.0) * offset.wzyx;
        axis = normalize(float(turn.x) * axis + float(turn.y) * vec2(-axis.y, axis.x));
        size /= length(vec2(turn));
    }
    waves.roughness += 0.5 * unseen * steepness * steepness;
    return waves;
}

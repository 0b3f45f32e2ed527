// A river from close by: clear water over a stony bed, which parts round rocks and falls in sheets.
#include "water/bed.glsl"
#include "water/falls.glsl"
#include "water/surface.glsl"

const float WATER_REFRACTION = 0.75;  // the index of air over that of water
const float WATER_STREAM_MURK = 1.3;
const vec3 WATER_PEAT = vec3(0.1, 0.2, 0.36);  // absorption for each metre: it takes out the blue
const float WATER_WET_ROCK = 0.5;  // of the local rock's albedo, behind a fall
const ivec3 WATER_RIPPLE_COUNTS = ivec3(37, 130, 430);  // to the longest wave
const ivec3 WATER_RIPPLE_TURNS = ivec3(2, 4, 7);
const vec3 WATER_RIPPLE_SHARES = vec3(1.0, 0.8, 0.45);  // of the slope
const vec3 WATER_LACE_SHARES = vec3(0.9, 0.75, 0.55);  // of the pattern of foam
const vec3 WATER_STIRRING = vec3(0.01, 0.06, 0.22);  // slopes: still; added by flow; by foam
const float WATER_BANK_DRAG_M = 3.0;  // the current slackens this near to a bank
const float WATER_DRIFTING_FOAM = 0.1;
const float WATER_PLUNGE_M = 0.55;  // foam spreads this far over a pool, for each metre of drop
const vec3 WATER_BUBBLES = vec3(0.16, 0.3, 0.3);  // the albedo of water that is full of air
const float WATER_GRAVITY = 9.8;
const float WATER_FALL_M_PER_S = 14.0;  // the air holds a long fall to this
const vec2 WATER_FALL_TONES = vec2(0.8, 0.35);  // of its foam: the mean, and what streaks add
const vec2 WATER_STREAKS = vec2(0.45, 0.9);  // to each metre across a fall, and to each second
const float WATER_SHEET_EDGE_M = 1.3;  // a fall thins to threads over this distance
const int WATER_STREAK_TURNS = 3;
const float WATER_WET_GLOSS = 0.22;  // of stones out of the water

struct WaterStream {
    vec2 position;
    float footprint;  // metres across a pixel
    float offshore;  // metres
    float depth;  // negative on the bank
    float across;  // metres to the left of its middle
    float level;  // its mean level
    vec2 fall;  // the slope of that
    WaterStep step;
    vec3 stone;  // the albedo of the local rock
    float wake;  // from 0 to 1: the foam that rocks make
    vec2 parting;  // how rocks turn the current, as a share of its speed
};

// Noise that falls with the water. Its second coordinate is the time since the lip, so the streaks
// draw out as they gather speed. The result is a value and its slope across the fall.
vec2 waterStreaks(Water water, WaterStream stream, bool sheer) {
    float seconds = sheer ? -stream.level / WATER_FALL_M_PER_S
        : stream.step.onward * sqrt(2.0 * stream.step.drop / WATER_GRAVITY);
    float phase = fract(float(WATER_STREAK_TURNS) * water.flowPhase);
    vec2 ages = vec2(phase, fract(phase + 0.5)) * (FLOW_PERIOD_S / float(WATER_STREAK_TURNS));
    vec2 sum = vec2(0.0);
    for (float scale = 1.0; scale < 50.0; scale *= 3.4) {
        vec2 perUnit = scale * WATER_STREAKS;
        vec2 first = perlin2Grad(perUnit * vec2(stream.across, seconds - ages.x), 2u).xy;
        vec2 second = perlin2Grad(perUnit * vec2(stream.across, seconds - ages.y), 3u).xy;
        float seen = ramp(0.7, 0.2, stream.footprint * perUnit.x);
        sum += seen * mix(first, second, abs(2.0 * phase - 1.0));
    }
    return sum;
}

// The colour of the bed, where the ray that the ripples bend meets it.
vec3 waterSeenBed(Water water, WaterStream stream, vec3 bent, vec3 toSun, out float height) {
    float depth = max(stream.depth, 0.0);
    vec2 onBed = stream.position + bent.xz * (depth / max(-bent.y, 0.3));
    WaterBed bed = waterBed(water, stream.stone, onBed, stream.footprint * (1.0 + depth), toSun);
    height = bed.height;
    return bed.albedo;
}

// `direction` is the eye's, and `sunlit` is 0 in shadow.
WaterSurface waterStream(
    Water water, WaterStream stream, vec3 direction, vec3 toSun, float sunlit
) {
    WaterStep step = stream.step;
    float stepped = step.drop / WATER_STEP_M;
    float sheet = ramp(0.0, 0.25, stepped) * ramp(0.3, -0.1, step.pastFoot);
    float sheer = ramp(WATER_SHEER_SLOPES.x, WATER_SHEER_SLOPES.y, length(stream.fall));
    sheet = max(sheet, sheer);
    float plunge = ramp(0.0, 0.25, stepped) * (1.0 - sheet)
        * exp(-max(step.pastFoot, 0.0) / (WATER_PLUNGE_M * step.drop + 0.1));
    vec2 current = waterCurrent(stream.fall) * (0.25 + 0.5 * ramp(0.0, WATER_BANK_DRAG_M, stream.offshore));
    current /= max(length(current) / RIVER_M_PER_S, 1.0);
    float flowing = saturate(length(current));
    current += length(current) * stream.parting;
    float white = max(waterRapids(length(stream.fall)) * square(1.0 - 0.7 * stepped),
        max(plunge, flowing * stream.wake));

    vec2 ripples = vec2(0.0);
    vec3 heights;
    for (int i = 0; i < 3; i++) {
        vec3 n = waterRipples(water, stream.position, current, stream.footprint,
            WATER_RIPPLE_COUNTS[i], WATER_RIPPLE_TURNS[i]);
        ripples += WATER_RIPPLE_SHARES[i] * n.yz;
        heights[i] = n.x;
    }
    vec2 fall = stream.fall - step.cut.yz;
    float open = mix(LAKE_WAVES.x, LAKE_WAVES.y, ramp(0.0, OPEN_WATER_M, stream.offshore));
    vec2 slope = (1.0 - sheet) * (dot(WATER_STIRRING, vec3(1.0, flowing, white)) * ripples
        + open * waterWaves(water, stream.position, stream.footprint).slope);

    // Thin foam survives only along the zero lines of the ripples, as lace. Thick foam has holes.
    float lace = dot(WATER_LACE_SHARES, abs(heights));
    float amount = white * (1.0 + 1.2 * heights.x) + WATER_DRIFTING_FOAM * flowing * heights.x;
    float foam = mix(ramp(0.0, 0.3, 0.85 * amount - lace), saturate(amount),
        ramp(0.03, 0.3, stream.footprint));
    float tone = 1.0 - 0.45 * saturate(lace);
    if (sheet > 0.0) {
        vec2 streaks = waterStreaks(water, stream, sheer > 0.5);
        tone = mix(tone, clamp(dot(WATER_FALL_TONES, vec2(1.0, streaks.x)), 0.3, 1.15), sheet);
        float torn = ease(-0.6, 0.9, streaks.x + 0.75 * min(step.onward + sheer, 1.0)
            - ramp(WATER_SHEET_EDGE_M, 0.0, stream.offshore));
        foam = mix(foam, torn, sheet);
        slope += 0.1 * sheet * streaks.y * vec2(-fall.y, fall.x);
    }
    slope += fall;

    float stone;
    vec3 bent = refract(direction, normalOfSlope(slope), WATER_REFRACTION);
    vec3 bed = waterSeenBed(water, stream, bent, toSun, stone);
    float depth = max(stream.depth - stone, 0.0);
    float caustics = square(ramp(CAUSTIC_WIDTH, 0.0, abs(heights.y + 0.6 * heights.x)))
        * ramp(0.1, 0.03, stream.footprint) * sunlit * ramp(0.0, 0.3, depth);
    vec3 clear = exp(-(water.absorption * WATER_STREAM_MURK + WATER_PEAT) * depth * (1.0 + 0.5 / max(-bent.y, 0.3)));
    vec3 albedo = mix(0.5 * water.deepColour + SILT_ALBEDO * vec3(0.8, 0.65, 0.45),
        bed * (1.0 + CAUSTIC_GAIN * caustics), clear);
    albedo = mix(albedo, WATER_WET_ROCK * stream.stone, sheet);

    float wet = ramp(0.0, 0.01 + 0.2 * stream.footprint, depth);
    foam *= max(wet, sheet);
    albedo = mix(albedo, WATER_BUBBLES, wet * (1.0 - sheet) * square(saturate(amount)));
    albedo = mix(albedo, vec3(FOAM_ALBEDO * tone), foam);
    float roughness = dot(RIVER_ROUGHNESS, vec3(1.0, open * water.waves, max(white, 1.0 - wet)));
    return WaterSurface(
        albedo, slope, roughness, (1.0 - foam) * mix(WATER_WET_GLOSS, 1.0, wet * ramp(2.0, 0.5, length(fall))), 0.0);
}

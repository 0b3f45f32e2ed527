// A river from close by: clear water over a stony bed, which parts round rocks and falls in sheets.
// A pair of numbers is a range, unless its comment says otherwise.
#include "water/bed.glsl"
#include "water/sheet.glsl"
#include "water/surface.glsl"

const float WATER_BANK_DRAG_M = 3.0;  // the current slackens this near to a bank
const vec2 WATER_BANK_SPEEDS = vec2(0.25, 0.75);  // of waterCurrent's, so that ripples keep shape
const ivec3 WATER_RIPPLE_COUNTS = ivec3(37, 130, 430);  // three sizes, to the longest wave
const ivec3 WATER_RIPPLE_TURNS = ivec3(2, 4, 7);
const vec3 WATER_RIPPLE_SHARES = vec3(1.0, 0.8, 0.45);  // of the slope
const vec3 WATER_STIRRING = vec3(0.01, 0.06, 0.22);  // slopes: still; added by flow; by foam

const float WATER_POOL_CALM = 0.7;  // the share of their rapids that whole steps take from pools
const float WATER_PLUNGE_M = 0.55;  // foam spreads this far over a pool, for each metre of drop
const float WATER_DRIFTING_FOAM = 0.1;
const float WATER_FOAM_CLUMPING = 1.2;
const vec3 WATER_LACE_SHARES = vec3(1.05, 0.9, 0.65);  // of each size of ripple
const vec2 WATER_LACE_BLUR_M = vec2(0.08, 0.5);
const vec3 WATER_BUBBLES = vec3(0.16, 0.3, 0.3);  // the albedo of water that is full of air

const float WATER_REFRACTION = 0.75;  // the index of air over that of water
const float WATER_FLATTEST_RAY = 0.3;  // the least that a ray in the water is taken to descend
const float WATER_STREAM_MURK = 1.3;
const vec3 WATER_PEAT = vec3(0.1, 0.2, 0.36);  // absorption for each metre: it takes out the blue
const vec3 WATER_STREAM_SILT = vec3(0.01, 0.026, 0.018);
const vec2 WATER_CAUSTIC_BLUR_M = vec2(0.1, 0.03);
const float WATER_CAUSTIC_FOCUS_M = 0.3;
const float WATER_WET_ROCK = 0.5;  // of the local rock's albedo, behind a fall
const float WATER_WET_GLOSS = 0.22;  // of stones out of the water
const vec2 WATER_MIRROR_SLOPES = vec2(2.0, 0.5);  // steeper water is too broken to mirror much

struct WaterStream {
    vec2 position;
    float footprint;  // metres across a pixel
    float offshore;  // metres
    float depth;  // negative on the bank
    float across;  // metres to the left of its middle
    vec3 level;  // its mean level, and the slope of that
    WaterStep step;
    vec3 stone;  // the albedo of the local rock
    float wake;  // from 0 to 1: the foam that rocks make
    vec2 parting;  // how rocks turn the current, as a share of its speed
};

struct WaterRipples {
    vec3 heights;  // of each size
    vec2 slope;
    float flowing;  // 0 on a lake, and 1 in a brisk current
};

WaterRipples waterStreamRipples(Water water, WaterStream stream) {
    float free = ramp(0.0, WATER_BANK_DRAG_M, stream.offshore);
    vec2 current = waterCurrent(stream.level.yz);
    current *= mix(WATER_BANK_SPEEDS.x, WATER_BANK_SPEEDS.y, free);
    current /= max(length(current) / RIVER_M_PER_S, 1.0);
    WaterRipples ripples = WaterRipples(vec3(0.0), vec2(0.0), saturate(length(current)));
    current += length(current) * stream.parting;
    for (int i = 0; i < 3; i++) {
        vec3 n = waterRipples(water, stream.position, current, stream.footprint,
            WATER_RIPPLE_COUNTS[i], WATER_RIPPLE_TURNS[i]);
        ripples.heights[i] = n.x;
        ripples.slope += WATER_RIPPLE_SHARES[i] * n.yz;
    }
    return ripples;
}

// The share of it that rapids, the fall above, and rocks turn white.
float waterChurn(WaterStream stream, float flowing) {
    WaterStep step = stream.step;
    float calm = 1.0 - WATER_POOL_CALM * step.drop / WATER_STEP_M;
    float rapids = waterRapids(length(stream.level.yz)) * calm * calm;
    float plunge = waterLedge(step)
        * exp(-max(step.pastFoot, 0.0) / (WATER_PLUNGE_M * step.drop + 0.1));
    return max(rapids, max(plunge, flowing * stream.wake));
}

// The colour that is seen along the ray that the surface has `bent`, and the depth of water there.
vec4 waterOverBed(
    Water water, WaterStream stream, WaterRipples ripples, vec3 bent, vec3 toSun, float sunlit
) {
    float depth = max(stream.depth, 0.0);
    float descent = max(-bent.y, WATER_FLATTEST_RAY);
    vec2 onBed = stream.position + bent.xz * depth / descent;
    WaterBed bed = waterBed(water, stream.stone, onBed, stream.footprint * (1.0 + depth), toSun);
    depth = max(depth - bed.height, 0.0);
    float caustics = square(ramp(CAUSTIC_WIDTH, 0.0, abs(ripples.heights.x + ripples.heights.y)))
        * ramp(WATER_CAUSTIC_BLUR_M.x, WATER_CAUSTIC_BLUR_M.y, stream.footprint)
        * ramp(0.0, WATER_CAUSTIC_FOCUS_M, depth) * sunlit;
    vec3 absorption = water.absorption * WATER_STREAM_MURK + WATER_PEAT;
    vec3 clear = exp(-absorption * depth * (1.0 + 0.5 / descent));
    vec3 deep = 0.5 * water.deepColour + WATER_STREAM_SILT;
    return vec4(mix(deep, bed.albedo * (1.0 + CAUSTIC_GAIN * caustics), clear), depth);
}

// `direction` is the eye's, and `sunlit` is 0 in shadow.
WaterSurface waterStream(
    Water water, WaterStream stream, vec3 direction, vec3 toSun, float sunlit
) {
    WaterRipples ripples = waterStreamRipples(water, stream);
    float churn = waterChurn(stream, ripples.flowing);
    WaterSheet sheet = waterSheet(
        water, stream.step, stream.level, stream.across, stream.offshore, stream.footprint);

    float open = mix(LAKE_WAVES.x, LAKE_WAVES.y, ramp(0.0, OPEN_WATER_M, stream.offshore));
    vec2 waves = dot(WATER_STIRRING, vec3(1.0, ripples.flowing, churn)) * ripples.slope
        + open * waterWaves(water, stream.position, stream.footprint).slope;
    vec2 fall = stream.level.yz - stream.step.cut.yz;
    vec2 slope = fall + (1.0 - sheet.share) * waves;
    vec3 bent = refract(direction, normalOfSlope(slope), WATER_REFRACTION);
    vec4 below = waterOverBed(water, stream, ripples, bent, toSun, sunlit);
    float wet = ramp(0.0, 0.01 + 0.2 * stream.footprint, below.a);

    float froth = churn + ripples.heights.x
        * (WATER_FOAM_CLUMPING * churn + WATER_DRIFTING_FOAM * ripples.flowing);
    float blur = ramp(WATER_LACE_BLUR_M.x, WATER_LACE_BLUR_M.y, stream.footprint);
    WaterFoam foam = waterLace(froth, dot(WATER_LACE_SHARES, abs(ripples.heights)), blur);
    vec3 albedo = mix(below.rgb, WATER_BUBBLES, wet * square(saturate(froth)));
    albedo = mix(albedo, WATER_WET_ROCK * stream.stone, sheet.share);
    float white = mix(wet * foam.share, sheet.foam.share, sheet.share);
    albedo = mix(albedo, vec3(FOAM_ALBEDO * mix(foam.tone, sheet.foam.tone, sheet.share)), white);

    float roughness = dot(RIVER_ROUGHNESS, vec3(1.0, open * water.waves, max(churn, 1.0 - wet)));
    float mirror = wet * ramp(WATER_MIRROR_SLOPES.x, WATER_MIRROR_SLOPES.y, length(fall));
    float gloss = (1.0 - white) * mix(WATER_WET_GLOSS, 1.0, mirror);
    return WaterSurface(albedo, slope, roughness, gloss, 0.0);
}

// The body of a flow: the pillowy lobes of pahoehoe, with toes on them and ropes across them.
// It has a real thickness, for a vertex shader to lift a mesh by, and it stands still.
#include "common/maths.glsl"
#include "common/random.glsl"
#include "lava-flow/flow.glsl"
#include "noise/perlin2.glsl"

// Three sizes of lobe. Lengths are in metres.
const ivec3 LAVA_LOBES_PER_SWIRL = ivec3(15, 52, 170);
const vec3 LAVA_LOBE_HEIGHTS = vec3(0.6, 0.58, 0.17);
const vec3 LAVA_LOBE_SETBACKS = vec3(6.0, 2.6, 2.0);  // the furthest in that one may begin
const vec3 LAVA_LOBE_FRONTS = vec3(2.5, 0.7, 0.3);  // it swells to its height over so far
const vec3 LAVA_LOBE_WARPS = vec3(0.18, 0.13, 0.1);  // in its own cells, at a warp of 1
const vec3 LAVA_CREASES = vec3(0.14, 0.34, 0.34);  // its foot is in shade up to this fullness
const vec2 LAVA_BUDDING = vec2(0.45, 0.7);  // the range of toes' numbers over which buds appear
const float LAVA_LOWEST_LOBE = 0.4;  // of the tallest
const float LAVA_DRAPING = 0.9;
const float LAVA_LOBE_JITTER = 0.8;
const float LAVA_LOBE_SHARPNESS = 7.0;  // less gives rounder corners, with gaps between them
const float LAVA_LOBE_SWELLING = 0.24;  // more gives flatter tops and steeper sides
const float LAVA_LONELIEST = 1e-5;  // a smaller share of the weight would be lost to rounding
const float LAVA_BURST_SHARE = 0.11;  // of toes have a tip with no crust yet
const float LAVA_TIP_CELLS = 0.38;  // from a toe's middle
const float LAVA_GLOW_CELLS = 0.8;  // a burst tip lights what is this near
const float LAVA_CREASE_ROUNDING = 0.03;  // keeps the slope finite at a lobe's foot

struct LavaPillow {
    float fullness;  // 0 at its foot, and nearly 1 on top
    vec2 rise;  // the gradient of that
    vec2 outward;  // from its middle, in cells
    vec4 dice;
    vec3 glow;  // how near the burst tips of it and its neighbours are (z), and which way (xy)
};

struct LavaLobes {
    vec3 thickness;  // metres, and the slope of that
    float cover;  // 0 on the bare ground between the toes of the front
    float crease;  // 1 at the bottom of a crease between lobes
    LavaPillow toe;  // the lobe of middle size that is here
    float toeSize;  // metres; 0 if it is too small to see
};

float lavaBurstOf(vec4 dice) {
    return step(fract(13.0 * dice.w), LAVA_BURST_SHARE);
}

// The way that a toe grew: a unit vector.
vec2 lavaHeadingOf(vec4 dice) {
    return normalize(fract(vec2(7.0, 11.0) * dice.xy) - 0.4999);
}

// Worley cells with rounded corners. Each of the nine nearest seeds has a Gaussian weight. The
// logarithm of the greatest over the sum of the others is 0 at a cell's border, and grows inward.
LavaPillow lavaPillow(ivec2 cell, vec2 point, uint seed) {
    vec2 whole = floor(point);
    vec3 sum = vec3(0.0);
    float most = 0.0;
    LavaPillow pillow;
    pillow.glow = vec3(0.0);
    for (int i = 0; i < 9; i++) {
        vec2 corner = whole + vec2(i % 3 - 1, i / 3 - 1);
        vec4 dice = randomOf(hash2(cell + ivec2(corner), seed));
        vec2 outward = point - corner - 0.5 - LAVA_LOBE_JITTER * (dice.xy - 0.5);
        float weight = exp(-LAVA_LOBE_SHARPNESS * dot(outward, outward));
        sum += weight * vec3(outward, 1.0);
        pillow.outward = weight > most ? outward : pillow.outward;
        pillow.dice = weight > most ? dice : pillow.dice;
        most = max(most, weight);
        vec2 toTip = (LAVA_TIP_CELLS * lavaHeadingOf(dice) - outward) / LAVA_GLOW_CELLS;
        pillow.glow += lavaBurstOf(dice) * square(saturate(1.0 - dot(toTip, toTip)))
            * vec3(toTip, 1.0);
    }
    vec3 others = sum - most * vec3(pillow.outward, 1.0);
    others.z = max(others.z, LAVA_LONELIEST * most);
    pillow.fullness = max(1.0 - pow(others.z / most, LAVA_LOBE_SWELLING), 0.0);
    pillow.rise = 2.0 * LAVA_LOBE_SHARPNESS * LAVA_LOBE_SWELLING * (1.0 - pillow.fullness)
        * sign(pillow.fullness) * (others.xy / others.z - pillow.outward);
    return pillow;
}

// `flow` must be one that time has not moved. `inside` is the metres from the flow's edge.
// Lobes less than `shortest` metres wide are left out.
LavaLobes lavaLobes(LavaFlow flow, vec2 position, float inside, float shortest) {
    LavaLobes lobes;
    lobes.thickness = vec3(0.0);
    lobes.cover = ramp(0.5 * LAVA_LOBE_SETBACKS.y, LAVA_LOBE_SETBACKS.y, inside);
    lobes.crease = 0.0;
    lobes.toe = LavaPillow(1.0, vec2(0.0), vec2(0.0), vec4(0.5), vec3(0.0));
    lobes.toeSize = 0.0;
    vec2 point = flow.offset.xy + position / flow.size;
    vec2 bend = vec2(0.0);
    for (int i = 0; i < 3 && flow.size > shortest * float(LAVA_LOBES_PER_SWIRL[i]); i++) {
        int count = LAVA_LOBES_PER_SWIRL[i];
        ivec2 cell = count * flow.cell.xy;
        float size = flow.size / float(count);
        // Each size is warped by a noise of its own, and drapes over the size before it.
        vec2 warped = float(count) * point + bend;
        warped += LAVA_LOBE_WARPS[i] * flow.warp * perlin2GradAt(cell, warped, flow.seed + 5u).yz;
        LavaPillow pillow = lavaPillow(cell, warped, flow.seed + 6u);
        float seen = ramp(1.0, 2.0, size / shortest);
        float setback = LAVA_LOBE_SETBACKS[i] * pillow.dice.z;
        float front = ramp(0.0, LAVA_LOBE_FRONTS[i], inside - setback);
        float swollen = seen * front * (2.0 - front);
        // Only some toes have the smallest on them, as buds. The rest are smooth, or roped.
        float budding = ramp(LAVA_BUDDING.x, LAVA_BUDDING.y, lobes.toe.dice.y) * lobes.cover
            * ramp(0.0, LAVA_CREASES.y, lobes.toe.fullness);
        swollen *= i < 2 ? mix(LAVA_LOWEST_LOBE, 1.0, pillow.dice.w) : budding;
        float root = sqrt(pillow.fullness + LAVA_CREASE_ROUNDING);
        vec3 dome = vec3(root - sqrt(LAVA_CREASE_ROUNDING), 0.5 * pillow.rise / (root * size));
        lobes.thickness += LAVA_LOBE_HEIGHTS[i] * swollen * dome;
        lobes.cover = max(lobes.cover, ramp(0.0, LAVA_CREASE_ROUNDING, swollen * pillow.fullness));
        float crease = square(ramp(LAVA_CREASES[i], 0.0, pillow.fullness));
        crease *= i < 2 ? seen * ramp(0.0, LAVA_LOBE_FRONTS.x, inside) : swollen;
        lobes.crease = max(lobes.crease, crease);
        if (i == 1) {
            lobes.toe = pillow;
            lobes.toeSize = seen * size;
        }
        bend = LAVA_DRAPING * pillow.fullness * pillow.outward;
    }
    return lobes;
}

// The skin of a lobe at arm's length: its grain, its ropes, and where it has cracked or burst.
// A pair of numbers is a range, unless its comment says otherwise.
#include "lava-flow/lobes.glsl"
#include "noise/worley2.glsl"

const int LAVA_GRAIN_PER_SWIRL = 260;
const int LAVA_GRAIN_LACUNARITY = 4;
const float LAVA_GRAIN_PERSISTENCE = 0.4;
const float LAVA_PITTING = 0.16;  // the shade in its grain
const vec2 LAVA_GRAIN_SLOPES = vec2(0.26, 0.07);  // on old crust, and on new

const vec2 LAVA_ROPE_WIDTHS_M = vec2(0.11, 0.027);  // of ropes, and of the wrinkles along them
const vec2 LAVA_ROPE_SLOPES = vec2(1.1, 0.45);  // the same
const float LAVA_ROPE_VARIETY = 0.3;
const float LAVA_GROOVE_SHADE = 0.7;
const vec2 LAVA_ROPY_TOES = vec2(0.85, 0.55);  // of their numbers
const vec2 LAVA_ROPY_PATCHES = vec2(-0.2, 0.4);
const float LAVA_ROPE_ARC = 0.75;  // cells from a toe's middle to the middle of its ropes' arcs
const vec2 LAVA_ROPE_BENDS_M = vec2(0.09, 0.5);  // by the grain, and by the toe's swelling

const int LAVA_SLABS_PER_SWIRL = 150;
const vec2 LAVA_BROKEN_TOES = vec2(0.35, 0.6);  // of their numbers
const vec2 LAVA_SLAB_BLUR = vec2(0.3, 0.1);  // a pixel's width in slabs, as they appear
const vec2 LAVA_CLEFT_M = vec2(0.012, 0.12);
const float LAVA_SLAB_TILT = 0.6;
const float LAVA_JAGGING_M = 0.07;  // the grain moves a cleft by this

const vec2 LAVA_BURST_CELLS = vec2(-0.1, 0.5);  // toward a burst toe's tip
const vec2 LAVA_BURST_HEAT = vec2(0.3, 0.64);
const float LAVA_STREAKS_PER_RADIAN = 26.0;
const float LAVA_STREAKING = 0.4;
const vec2 LAVA_STREAK_BLUR_M = vec2(0.1, 0.03);
const float LAVA_CRACKED_SHARE = 0.45;  // of toes
const vec2 LAVA_CRACK = vec2(0.1, 0.03);  // the fullness at which it runs, and its half-width
const vec2 LAVA_CRACK_CELLS = vec2(0.3, 0.6);
const float LAVA_CRACK_HEAT = 0.62;
const vec2 LAVA_CHINKS = vec2(0.2, 0.75);  // of the grain
const float LAVA_EMBER_SPREAD = 0.15;
const float LAVA_EMBER_HEAT = 0.41;
const float LAVA_CLINKER_SLOPE = 0.7;

struct LavaSkin {
    float heat;
    vec2 slope;
    float hollow;  // the share of the light that a groove loses
};

// Four octaves of noise, from a stride down to a bubble. The gradient is for each cell.
vec3 lavaGrain(LavaFlow flow, vec2 point, float footprint) {
    vec3 sum = vec3(0.0);
    float amplitude = 1.0;
    int count = LAVA_GRAIN_PER_SWIRL;
    for (int i = 0; i < 4 && flow.size > 1.5 * footprint * float(count); i++) {
        float seen = ramp(1.5, 4.0, flow.size / (footprint * float(count)));
        vec3 n = perlin2GradAt(count * flow.cell.xy, float(count) * point, flow.seed + 7u);
        sum += seen * vec3(amplitude * n.x, n.yz);
        amplitude *= LAVA_GRAIN_PERSISTENCE;
        count *= LAVA_GRAIN_LACUNARITY;
    }
    return sum;
}

// The melt drags the skin into round folds, with sharp grooves between them.
// `metres` counts along the unit vector `onward`, which crosses them.
void lavaAddRopes(inout LavaSkin skin, vec2 onward, float metres, float amount, float footprint) {
    for (int i = 0; i < 2; i++) {
        float width = LAVA_ROPE_WIDTHS_M[i];
        float steepness = amount * LAVA_ROPE_SLOPES[i] * ramp(0.7, 0.3, footprint / width);
        float folds = metres / width;
        float across = 2.0 * fract(folds + LAVA_ROPE_VARIETY * sin(0.5 * PI * folds)) - 1.0;
        skin.slope -= steepness * across * onward;
        skin.hollow = max(skin.hollow, steepness * LAVA_GROOVE_SHADE * square(square(across)));
    }
}

// As a toe swells, its cold crust snaps into slabs, which tilt apart along sharp clefts.
void lavaAddFractures(
    inout LavaSkin skin, LavaFlow flow, vec2 point, LavaPillow toe, float amount, float footprint
) {
    int count = LAVA_SLABS_PER_SWIRL;
    vec3 slabs = worley2CracksAt(count * flow.cell.xy, float(count) * point, flow.seed + 9u);
    float size = flow.size / float(count);
    amount *= ramp(LAVA_SLAB_BLUR.x, LAVA_SLAB_BLUR.y, footprint / size);
    float width = amount * mix(LAVA_CLEFT_M.x, LAVA_CLEFT_M.y, square(toe.fullness * slabs.z));
    float toCleft = (slabs.y - slabs.x) * size;
    float cleft = ramp(width + footprint, width - footprint, toCleft) * saturate(width / footprint);
    skin.slope += amount * LAVA_SLAB_TILT * (fract(vec2(7.0, 23.0) * slabs.z) - 0.5);
    skin.hollow = max(skin.hollow, cleft);
}

// A burst toe is hottest at its tip. Further back a skin forms, in streaks along the flow.
// `inToe` is metres along and across it, from the middle of its arcs.
float lavaBurst(LavaPillow toe, vec2 inToe, float tipward, float grain, float footprint) {
    float bearing = LAVA_STREAKS_PER_RADIAN * atan(inToe.y, inToe.x + 1e-4);
    tipward += LAVA_STREAKING * perlin2(vec2(bearing, 2.0 * grain + length(inToe)), 0u)
        * ramp(LAVA_STREAK_BLUR_M.x, LAVA_STREAK_BLUR_M.y, footprint);
    float bare = lavaBurstOf(toe.dice) * ramp(LAVA_BURST_CELLS.x, LAVA_BURST_CELLS.y, tipward);
    float thick = sqrt(ramp(0.0, LAVA_CREASES.y, toe.fullness));  // its thin edge cools first
    return ramp(0.0, 0.25, bare) * mix(LAVA_BURST_HEAT.x, LAVA_BURST_HEAT.y, bare * thick);
}

// `flow` is as for lavaLobes. `molten` is from 0, where the lobes are dead, to 1. It may pulse.
LavaSkin lavaLobeSkin(
    LavaFlow flow, vec2 position, LavaLobes lobes, float molten, float footprint
) {
    vec2 point = flow.offset.xy + position / flow.size;
    vec3 grain = lavaGrain(flow, point, footprint);
    float roughness = mix(LAVA_GRAIN_SLOPES.x, LAVA_GRAIN_SLOPES.y, lobes.cover);
    LavaSkin skin = LavaSkin(0.0, roughness * grain.yz, saturate(LAVA_PITTING * length(grain.yz)));
    LavaPillow toe = lobes.toe;
    float fresh = lobes.cover * sign(lobes.toeSize);
    vec2 onward = lavaHeadingOf(toe.dice);

    vec2 fromMiddle = lobes.toeSize * (toe.outward + LAVA_ROPE_ARC * onward);
    float metres = length(fromMiddle) + 1e-4;
    float ropy = fresh * ramp(LAVA_ROPY_TOES.x, LAVA_ROPY_TOES.y, toe.dice.y)
        * ramp(LAVA_ROPY_PATCHES.x, LAVA_ROPY_PATCHES.y, grain.x + toe.fullness);
    float bend = dot(LAVA_ROPE_BENDS_M, vec2(grain.x, toe.fullness));
    ropy *= 1.0 - lavaBurstOf(toe.dice) * ramp(-0.2, 0.1, dot(toe.outward, onward));
    lavaAddRopes(skin, fromMiddle / metres, metres + bend, ropy, footprint);
    float broken = (1.0 - lavaBurstOf(toe.dice))
        * ramp(LAVA_BROKEN_TOES.x, LAVA_BROKEN_TOES.y, toe.dice.y);
    point += LAVA_JAGGING_M / flow.size * grain.x;
    lavaAddFractures(skin, flow, point, toe, sign(lobes.toeSize) * broken, footprint);

    float tipward = dot(toe.outward, onward);
    vec2 inToe = fromMiddle * mat2(onward, -onward.y, onward.x);
    float burst = lavaBurst(toe, inToe, tipward, grain.x, footprint) * (1.0 - 0.2 * skin.hollow);
    // Here and there, the foot of a swelling toe cracks open.
    float offCrack = abs(toe.fullness - LAVA_CRACK.x * (1.0 - grain.x));
    float crack = ramp(LAVA_CRACK.y + footprint, 0.0, offCrack)
        * step(toe.dice.w, LAVA_CRACKED_SHARE)
        * ramp(LAVA_CRACK_CELLS.x, LAVA_CRACK_CELLS.y, tipward + LAVA_STREAKING * grain.x);
    skin.heat = molten * fresh * max(burst, LAVA_CRACK_HEAT * sqrt(crack));

    // Between the toes lies clinker, through which the inside of the flow shows.
    float gap = fresh * ramp(LAVA_CRACK.y, 0.0, toe.fullness);
    float chinks = ramp(LAVA_CHINKS.x, LAVA_CHINKS.y, grain.x + LAVA_PITTING * grain.y);
    skin.slope += gap * LAVA_CLINKER_SLOPE * grain.yz;
    skin.heat = max(skin.heat, molten * gap * LAVA_CRACK_HEAT * chinks);
    // The walls of a crease take on its glow.
    float wall = fresh * square(ramp(LAVA_CREASES.y, 0.0, toe.fullness));
    float embers = ramp(LAVA_CHINKS.x - LAVA_EMBER_SPREAD, LAVA_CHINKS.y, grain.x);
    skin.heat = max(skin.heat, molten * LAVA_EMBER_HEAT * sqrt(sqrt(wall * embers)));
    skin.slope *= 1.0 - saturate(skin.heat);  // the melt is smooth
    return skin;
}

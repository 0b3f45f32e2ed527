// Lava at arm's length: the ropes and glowing cracks of a lobe, and the plates that ride a channel.
#include "lava-flow/crust.glsl"
#include "lava-flow/lobes.glsl"

const vec2 LAVA_ROPE_WIDTHS_M = vec2(0.16, 0.04);  // ropes, and the wrinkles along them
const vec2 LAVA_ROPE_SLOPES = vec2(1.1, 0.45);
const float LAVA_ROPE_ARC = 0.75;  // cells from a toe's middle to the middle of its ropes' arcs
const int LAVA_GRAIN_PER_SWIRL = 260;
const float LAVA_GRAIN_SLOPE = 0.11;
const float LAVA_BURST_SHARE = 0.09;  // of toes have a tip with no crust yet
const vec2 LAVA_BURST_HEAT = vec2(0.27, 0.62);  // where its skin forms, and at the tip
const float LAVA_CREASE_HEAT = 0.62;

const ivec2 LAVA_RAFTS_PER_SWIRL = ivec2(45, 170);  // plates, and the slabs that they break into
const float LAVA_ROPES_PER_RAFT = 20.0;  // whole, so that they join where the lattice wraps
const int LAVA_TEARS_PER_SWIRL = 24;
const vec2 LAVA_TEAR_M = vec2(0.45, 0.1);  // how far the churning, and the grain, move a crack
const vec2 LAVA_GAP_HEATS = vec2(0.0, 0.95);  // of the crust: gaps open, and leave no plates
const float LAVA_WIDEST_GAP = 0.55;  // in cells
const float LAVA_HAIRLINE = 0.03;
const vec2 LAVA_MELT_HEAT = vec2(0.44, 0.8);  // at a plate's edge, and well away from it
const float LAVA_PLATE_TILT = 0.5;

struct LavaSkin {
    float heat;
    vec2 slope;
    float hollow;  // the share of the light that a groove loses
};

// Three octaves of noise, from a hand's breadth down. The gradient is for each cell.
vec3 lavaGrain(LavaFlow flow, vec2 point, float footprint) {
    vec3 sum = vec3(0.0);
    float amplitude = 1.0;
    int count = LAVA_GRAIN_PER_SWIRL;
    for (int i = 0; i < 3 && flow.size > 1.5 * footprint * float(count); i++) {
        float seen = ramp(1.5, 4.0, flow.size / (footprint * float(count)));
        vec3 n = perlin2GradAt(count * flow.cell.xy, float(count) * point, flow.seed + 7u);
        sum += seen * vec3(amplitude * n.x, n.yz);
        amplitude *= 0.4;
        count *= 5;
    }
    return sum;
}

// The melt drags the skin into round folds, with sharp grooves between them.
// `metres` counts along the unit vector `onward`, which crosses them.
void lavaAddRopes(inout LavaSkin skin, vec2 onward, float metres, float amount, float footprint) {
    for (int i = 0; i < 2; i++) {
        float width = LAVA_ROPE_WIDTHS_M[i];
        float seen = amount * ramp(0.7, 0.3, footprint / width);
        float folds = metres / width;
        float across = 2.0 * fract(folds + 0.3 * sin(0.5 * PI * folds)) - 1.0;
        skin.slope -= seen * LAVA_ROPE_SLOPES[i] * across * onward;
        skin.hollow = max(skin.hollow, seen * LAVA_ROPE_SLOPES[i] * 0.7 * square(square(across)));
    }
}

// `flow` is as for lavaLobes. `molten` is from 0, where the lobes are dead, to 1. It may pulse.
LavaSkin lavaLobeSkin(
    LavaFlow flow, vec2 position, LavaLobes lobes, float molten, float footprint
) {
    vec3 grain = lavaGrain(flow, flow.offset.xy + position / flow.size, footprint);
    molten *= lobes.cover;
    LavaPillow toe = lobes.toe;
    LavaSkin skin = LavaSkin(0.0, LAVA_GRAIN_SLOPE * (2.5 - 1.5 * lobes.cover) * grain.yz, 0.0);
    float heading = 2.0 * PI * fract(7.0 * toe.dice.x);
    vec2 onward = vec2(cos(heading), sin(heading));
    float ropy = ramp(0.85, 0.55, toe.dice.y) * lobes.cover * sign(lobes.toeSize) * ramp(-0.5, 0.1, grain.x + toe.fullness - 0.3);
    vec2 fromMiddle = lobes.toeSize * (toe.outward + LAVA_ROPE_ARC * onward);
    float crossed = length(fromMiddle) + 0.09 * grain.x + 0.5 * toe.fullness;
    lavaAddRopes(skin, fromMiddle / (length(fromMiddle) + 1e-4), crossed, ropy, footprint);

    // A burst toe is hottest at its tip. Further back, a skin forms, in streaks along the flow.
    float streaks = perlin2(vec2(26.0 * atan(dot(fromMiddle, vec2(-onward.y, onward.x)),
        dot(fromMiddle, onward) + 1e-4), 2.0 * grain.x + length(fromMiddle)), flow.seed);
    float burst = step(fract(13.0 * toe.dice.w), LAVA_BURST_SHARE) * sign(lobes.toeSize) * molten
        * ramp(-0.1, 0.5, dot(toe.outward, onward) + 0.4 * streaks * ramp(0.1, 0.03, footprint))
        * ramp(0.0, 0.12, toe.fullness);
    skin.heat = ramp(0.0, 0.25, burst) * mix(LAVA_BURST_HEAT.x, LAVA_BURST_HEAT.y, burst)
        * (1.0 - 0.4 * skin.hollow);
    // Here and there, the foot of a swelling toe cracks open.
    float crack = ramp(0.03 + footprint, 0.0, abs(toe.fullness - 0.1 + 0.12 * grain.x))
        * ramp(0.3, 0.6, dot(toe.outward, onward) + 0.4 * grain.x) * step(0.55, toe.dice.w);
    skin.heat = max(skin.heat, LAVA_CREASE_HEAT * molten * sqrt(crack));
    return skin;
}

// Breaks a crust that lavaCrust gave into plates with sharp edges. Where that crust is hot, the
// gaps between them are wide, so that from afar the two are about as bright.
LavaSkin lavaPlates(LavaFlow flow, vec2 metres, LavaCrust crust, float footprint) {
    vec2 point = flow.offset.xy + metres / flow.size;
    float size = flow.size / float(LAVA_RAFTS_PER_SWIRL.x);
    float near = ramp(0.4, 0.12, footprint / size);
    LavaSkin skin = LavaSkin(0.0, vec2(0.0), 0.0);
    if (near > 0.0) {
        vec3 grain = lavaGrain(flow, point, footprint);
        vec2 churn = flow.warp * swirl(flow, point, LAVA_TEARS_PER_SWIRL, flow.seed + 8u);
        point += (LAVA_TEAR_M.x * churn + LAVA_TEAR_M.y * grain.x * vec2(1.0, -0.7)) / flow.size;
        float opened = ramp(LAVA_GAP_HEATS.x, LAVA_GAP_HEATS.y, crust.heat);
        skin.slope = LAVA_GRAIN_SLOPE * grain.yz;
        for (int i = 0; i < 2; i++) {
            int count = LAVA_RAFTS_PER_SWIRL[i];
            vec3 cells = worley2CracksAt(count * flow.cell.xy, float(count) * point, flow.seed);
            float blur = footprint * float(count) / flow.size;
            float gap = LAVA_WIDEST_GAP * pow(opened, 2.0 + 2.0 * float(i)) * (1.0 + 0.4 * churn.x)
                + LAVA_HAIRLINE;
            float inMelt = gap - (cells.y - cells.x);
            float open = ramp(-blur, blur, inMelt) * min(gap / blur, 1.0);
            float melt = mix(LAVA_MELT_HEAT.x, LAVA_MELT_HEAT.y, ramp(0.0, 0.4, inMelt + 0.12 * grain.x));
            // A plate is thin at its edge, and glows dully there.
            float rim = LAVA_MELT_HEAT.x * 0.7 * ramp(-0.6 * gap - 0.02, 0.0, inMelt) * opened;
            float alive = ramp(0.0, 0.3 + 0.4 * float(i), opened + 0.16 * churn.y - 0.1 * float(i));
            skin.heat = max(skin.heat, max(rim, melt * alive * sqrt(open)));
            skin.hollow = max(skin.hollow, open);
            vec2 lean = fract(vec2(7.0, 23.0) * cells.z) - 0.5;
            skin.slope += LAVA_PLATE_TILT * lean * ramp(1.0, 0.3, blur);
            if (i == 0) {
                // Its ropes lie across the flow, and bow downstream in its middle.
                float along = fract(float(count) * point.y) * LAVA_ROPES_PER_RAFT * LAVA_ROPE_WIDTHS_M.x;
                float bow = 0.12 * grain.x + 0.1 * churn.x + size * cells.x * (0.4 * cells.x + lean.x);
                float ropy = 0.55 * ramp(0.4, 0.6, cells.z + 0.3 * churn.y);
                lavaAddRopes(skin, vec2(0.0, 1.0), along + bow, ropy, footprint);
            }
        }
    }
    return LavaSkin(mix(crust.heat, skin.heat, near), mix(crust.slope, skin.slope + 0.3 * crust.slope, near),
        near * skin.hollow);
}

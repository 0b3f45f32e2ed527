// A channel at arm's length: plates with sharp edges, which drift, tear and glow at their cracks.
// A pair of numbers is for the plates and for the slabs that they break into, or else is a range.
#include "lava-flow/crust.glsl"
#include "lava-flow/skin.glsl"

const ivec2 LAVA_PLATES_PER_SWIRL = ivec2(45, 170);
const vec2 LAVA_PLATE_BLUR = vec2(0.4, 0.12);  // a pixel's width in plates, as they appear
const int LAVA_TEARS_PER_SWIRL = 24;
const float LAVA_TEAR_M = 0.45;  // how far the churning moves a crack
const vec2 LAVA_FRAY_M = vec2(0.1, -0.07);  // and the grain, across and along the flow
const float LAVA_ALL_MELT = 0.95;  // the heat of a crust whose gaps are at their widest
const vec2 LAVA_GAPS = vec2(0.03, 0.55);  // in cells
const vec2 LAVA_GAP_POWERS = vec2(2.0, 4.0);  // plates part before their slabs do
const float LAVA_GAP_VARIETY = 0.4;
const vec2 LAVA_GLOW_FROM = vec2(0.0, 0.1);  // how far a crust has opened as its cracks first glow,
const vec2 LAVA_GLOW_TO = vec2(0.3, 0.8);  // and when they glow fully
const float LAVA_GLOW_VARIETY = 0.16;
const vec2 LAVA_MELT_HEAT = vec2(0.44, 0.8);
const float LAVA_CHILLED_CELLS = 0.4;  // the melt is cooler this near to a plate
const vec2 LAVA_RIM = vec2(0.6, 0.3);  // a plate's thin edge: its width in gaps, and its heat
const vec2 LAVA_PLATE_HEAT = vec2(0.15, 0.2);  // a dull glow that shows only at night
const float LAVA_PLATE_TILT = 0.5;
const float LAVA_SWELL_SHARE = 0.3;  // of the crust's own slope, which the plates ride
const float LAVA_ROPES_PER_PLATE = 20.0;  // whole, so that they join where the lattice wraps
const float LAVA_PLATE_ROPINESS = 0.55;

// One size of plate. `opened` is from 0 to 1, and `churn` and `grain` are noises.
void lavaAddPlates(
    inout LavaSkin skin, LavaFlow flow, vec2 point, int size, float opened, vec2 churn,
    float grain, float footprint
) {
    int count = LAVA_PLATES_PER_SWIRL[size];
    vec3 cells = worley2CracksAt(count * flow.cell.xy, float(count) * point, flow.seed);
    float blur = footprint * float(count) / flow.size;
    float parted = pow(opened, LAVA_GAP_POWERS[size]) * max(1.0 + LAVA_GAP_VARIETY * churn.x, 0.0);
    float gap = LAVA_GAPS.x + LAVA_GAPS.y * parted;
    float inMelt = gap - (cells.y - cells.x);
    float open = ramp(-blur, blur, inMelt) * min(gap / blur, 1.0);
    float warmed = saturate(inMelt / LAVA_CHILLED_CELLS + LAVA_GRAIN_PERSISTENCE * grain);
    float melt = mix(LAVA_MELT_HEAT.x, LAVA_MELT_HEAT.y, warmed) * sqrt(open)
        * ramp(LAVA_GLOW_FROM[size], LAVA_GLOW_TO[size], opened + LAVA_GLOW_VARIETY * churn.y);
    float rim = LAVA_RIM.y * opened * ramp(-LAVA_RIM.x * gap, 0.0, inMelt);
    skin.heat = max(skin.heat, max(rim, melt));
    skin.hollow = max(skin.hollow, open);
    vec2 lean = fract(vec2(7.0, 23.0) * cells.z) - 0.5;
    skin.slope += LAVA_PLATE_TILT * lean * ramp(1.0, 0.3, blur);
    if (size == 0) {
        // Its ropes lie across the flow, and bow downstream in its middle.
        float along = fract(float(count) * point.y) * LAVA_ROPES_PER_PLATE * LAVA_ROPE_WIDTHS_M.x;
        float bow = LAVA_ROPE_BENDS_M.x * (grain + churn.x)
            + flow.size / float(count) * cells.x * (0.4 * cells.x + lean.x);
        float ropy = LAVA_PLATE_ROPINESS * ramp(0.4, 0.6, cells.z + LAVA_GAP_VARIETY * churn.y);
        lavaAddRopes(skin, vec2(0.0, 1.0), along + bow, ropy, footprint);
    }
}

// Breaks up a crust that lavaCrust gave for the same `metres`. Where that is hot, the gaps between
// the plates are wide, so that the two look alike from the distance at which one becomes the other.
LavaSkin lavaPlates(LavaFlow flow, vec2 metres, LavaCrust crust, float footprint) {
    float blur = footprint * float(LAVA_PLATES_PER_SWIRL.x) / flow.size;
    float near = ramp(LAVA_PLATE_BLUR.x, LAVA_PLATE_BLUR.y, blur);
    float dull = clamp(crust.heat, LAVA_PLATE_HEAT.x, LAVA_PLATE_HEAT.y);
    LavaSkin skin = LavaSkin(dull, LAVA_SWELL_SHARE * crust.slope, 0.0);
    if (near > 0.0) {
        vec2 point = flow.offset.xy + metres / flow.size;
        vec3 grain = lavaGrain(flow, point, footprint);
        vec2 churn = flow.warp * swirl(flow, point, LAVA_TEARS_PER_SWIRL, flow.seed + 8u);
        point += (LAVA_TEAR_M * churn + LAVA_FRAY_M * grain.x) / flow.size;
        float opened = clamp(crust.heat / LAVA_ALL_MELT, 1e-4, 1.0);
        skin.slope += LAVA_GRAIN_SLOPES.y * grain.yz;
        for (int size = 0; size < 2; size++) {
            lavaAddPlates(skin, flow, point, size, opened, churn, grain.x, footprint);
        }
    }
    return LavaSkin(
        mix(crust.heat, skin.heat, near), mix(crust.slope, skin.slope, near), near * skin.hollow);
}

// A body of water. Lengths are in metres, Y is up, and colours are linear.

struct Water {
    float waves;  // from 0, a calm, to 1, a gale
    float size;  // of the longest wave
    bool fine;  // doubles the octaves of waves, and adds small ripples to rivers
    vec3 absorption;  // of each colour, per metre
    float murk;  // multiplies that in the sea: 0.5 in the tropics, and 3.6 in cold, rich water
    float visibility;  // no deeper bed shows
    vec3 deepColour;  // the albedo of water too deep to show its bed
    vec3 sandColour;  // of the sea's bed

    // waterAtTime moves the rest. For a floating origin, split the camera's position on the CPU.
    ivec4 cell;  // where the origin lies in two noises that drift apart, in units of `size`
    vec4 offset;
    ivec2 flowCell;  // and in a noise that stands still
    vec2 flowOffset;
    float surfPhase;  // from 0 to 1, as each line of surf runs ashore
    float flowPhase;  // from 0 to 1 in each FLOW_PERIOD_S
};

Water defaultWater() {
    Water water;
    water.waves = 0.5;
    water.size = 64.0;
    water.fine = true;
    water.absorption = vec3(0.35, 0.075, 0.055);
    water.murk = 1.0;
    water.visibility = 45.0;
    water.deepColour = vec3(0.004, 0.022, 0.045);
    water.sandColour = vec3(0.5, 0.42, 0.28);
    water.cell = ivec4(0);
    water.offset = vec4(0.0);
    water.flowCell = ivec2(0);
    water.flowOffset = vec2(0.0);
    water.surfPhase = 0.0;
    water.flowPhase = 0.0;
    return water;
}

const float SURF_PERIOD_S = 7.0;
const float FLOW_PERIOD_S = 3.0;
const float WAVE_DRIFT = 0.16;  // as a share of the wind
const vec4 CROSSING_M_PER_S = vec4(1.1, -0.44, -0.77, 1.1);  // so that water moves even in a calm

// The same water later, in a wind of so many metres a second along X and Z.
Water waterAtTime(Water water, float seconds, vec2 wind) {
    water.offset += (CROSSING_M_PER_S - WAVE_DRIFT * wind.xyxy) * (seconds / water.size);
    water.surfPhase = fract(water.surfPhase + seconds / SURF_PERIOD_S);
    water.flowPhase = fract(water.flowPhase + seconds / FLOW_PERIOD_S);
    return water;
}

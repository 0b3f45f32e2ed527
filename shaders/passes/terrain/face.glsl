// The face of an outcrop that is shaded in the place of the ground below it.

struct RockFace {
    float share;  // 0 on the ground itself
    vec3 normal;
    float occlusion;
    float tone;  // from -1 to 1, for each block
};

const RockFace NO_FACE = RockFace(0.0, vec3(0.0, 1.0, 0.0), 1.0, 0.0);

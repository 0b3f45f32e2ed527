// Flowing lava. Lengths are in metres, and radiance is linear, with 1 about white.

struct LavaFlow {
    float warp;  // how strongly the crust is swirled; 0 leaves plain Worley cells
    float size;  // of the widest swirls. A plate of crust is a fifth of that
    float power;  // how bright it glows; raise it at night, as the eye adapts
    vec3 tint;  // added to its light for each unit of red; zero leaves it orange
    bool fine;  // adds rubble and a second, finer net of cracks, at about twice the cost
    uint seed;

    // Where the origin lies in the noise, as a lattice cell and an offset: across the flow, along
    // it, and in time. lavaFlowAtTime moves it. For a floating origin, split it so on the CPU.
    ivec3 cell;
    vec3 offset;
};

LavaFlow defaultLavaFlow() {
    LavaFlow flow;
    flow.warp = 1.0;
    flow.size = 150.0;
    flow.power = 1.0;
    flow.tint = vec3(0.0);
    flow.fine = true;
    flow.seed = 0u;
    flow.cell = ivec3(0);
    flow.offset = vec3(0.0);
    return flow;
}

const float LAVA_CHURN_S = 45.0;  // for the swirls to become new ones

// The same lava later: churned, and carried along its second coordinate at `speed` metres a second.
LavaFlow lavaFlowAtTime(LavaFlow flow, float seconds, float speed) {
    flow.offset += vec3(0.0, -speed * seconds / flow.size, seconds / LAVA_CHURN_S);
    return flow;
}

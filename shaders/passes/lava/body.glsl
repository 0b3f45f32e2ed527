// The body of a flow: a front of lobes, a levee inside that, and then the channel, which moves.
#include "lava-flow/lobes.glsl"
#include "passes/terrain/detail.glsl"

const int SWIRLS_PER_CRAG = 2;  // the lobes stand still, so they share the rock's lattice
const float APRON_M = 11.0;  // the dead crust of older flows reaches this far out from the edge
const float LOBED_M = 15.0;  // from the edge to the levee's crest
const float LEVEE_M = 4.5;  // from there to each of its feet
const float LEVEE_HEIGHT_M = 0.55;
const vec2 SHORE_M = vec2(16.5, 19.0);  // from the edge: the lobes sink into the channel
const float SHORE_RUN = 2.0;  // metres from the shore, for each metre of melt over a lobe
const float CHANNEL_HEIGHT_M = 0.25;

struct LavaBody {
    LavaLobes lobes;  // whose thickness includes the levee's
    float pastShore;  // metres into the channel; negative on the lobes
};

LavaFlow stillLava() {
    LavaFlow flow = defaultLavaFlow();
    flow.size = cragSize / float(SWIRLS_PER_CRAG);
    flow.seed = seed;
    flow.cell.xy = SWIRLS_PER_CRAG * cragCell.xz;
    flow.offset.xy = float(SWIRLS_PER_CRAG) * cragOffset.xz;
    return flow;
}

// `inward` is the slope of -toLava, or zero if only the thickness is wanted.
LavaBody lavaBodyAt(vec2 position, float toLava, vec2 inward, float shortest) {
    float inside = -toLava;
    bool lobed = inside > -APRON_M && inside < SHORE_M.y + shortest;
    LavaBody body;
    body.lobes = lavaLobes(stillLava(), position, inside, lobed ? shortest : cragSize);
    float onLevee = clamp((inside - LOBED_M) / LEVEE_M, -1.0, 1.0);
    float hump = 1.0 - onLevee * onLevee;
    vec3 levee = hump * vec3(hump, -4.0 * onLevee / LEVEE_M * inward);
    vec3 thickness = body.lobes.thickness
        + LEVEE_HEIGHT_M * ramp(2.0 * LEVEE_M, LEVEE_M, shortest) * levee;

    // The channel's melt lies level, and floods whatever is lower.
    float drowning = ramp(SHORE_M.x, SHORE_M.y, inside);
    thickness *= 1.0 - drowning;
    float melt = CHANNEL_HEIGHT_M * ramp(LOBED_M, SHORE_M.x, inside);
    float flooded = SHORE_RUN * (melt - thickness.x) + max(inside - SHORE_M.y, 0.0);
    body.pastShore = inside > SHORE_M.x ? flooded : -LOBED_M;
    body.lobes.thickness = thickness.x > melt ? thickness : vec3(melt, 0.0, 0.0);
    return body;
}

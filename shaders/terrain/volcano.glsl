// Volcanoes: one in each square of a coarse grid, each a cone with a crater and radial channels.
// The twin is world/terrain/volcanoes.py.
#include "noise/hash.glsl"
#include "terrain/dual.glsl"
#include "terrain/fields.glsl"
#include "terrain/island.glsl"
#include "terrain/terrain.glsl"

const float VOLCANO_SPACING_M = 30000.0;
const float VOLCANO_JITTER_M = 4500.0;
const float VOLCANO_MAX_RADIUS_M = 9000.0;  // with its apron and jitter, it stays in its square
const float RADIUS_PER_HEIGHT = 3.7;
const float LAKE_EDGE = 0.068;  // as fractions of the radius
const float CRATER_RIM = 0.1;
const float LAKE_LEVEL = 0.89;  // as a fraction of the height
const float CHANNELS = 6.0;
const float DRY_SHARE = 0.3;  // of channels hold no lava, and leave the rim whole
const float ISLAND_ROOM = 0.85;  // of its radius: a volcano that would reach further is left out
const float FULL_TURN = 6.28318531;

struct Volcano {
    vec2 offset;  // from its centre to the point asked about
    float height;
    float radius;
    vec3 fromCentre;  // dual, in radii
    uint id;
};

struct Channel {
    vec3 across;  // dual: signed metres from the middle of the nearest channel
    float toLava;  // metres to the edge of the lake or a flow; negative inside
    float number;  // which of the volcano's channels it is
    float spent;  // 0 in the crater, 1 where this flow ends
    float breach;  // 1 if it holds lava, else 0
};

float idByte(uint id, uint index) {
    return float(int((id >> (8u * index)) & 255u)) / 255.0;
}

Volcano volcanoNear(vec2 position) {
    vec2 grid = volcanoOffset + position / VOLCANO_SPACING_M;
    vec2 square = floor(grid);
    Volcano volcano;
    volcano.id = hash2(volcanoCell + ivec2(square), seed);
    vec2 jitter = 2.0 * vec2(idByte(volcano.id, 0u), idByte(volcano.id, 1u)) - 1.0;
    vec2 centre = (square + 0.5 - volcanoOffset) * VOLCANO_SPACING_M + jitter * VOLCANO_JITTER_M;
    volcano.offset = position - centre;
    volcano.height = terrainVolcanoes * mix(0.8, 1.0, idByte(volcano.id, 2u));
    volcano.radius = clamp(volcano.height * RADIUS_PER_HEIGHT, 1.0, VOLCANO_MAX_RADIUS_M);
    float metres = length(volcano.offset) + 0.01;
    volcano.fromCentre = vec3(metres, volcano.offset / metres) / volcano.radius;
    bool stands = terrainVolcanoes > 0.0
        && (distance(centre, island.xy) + volcano.radius) * island.z < ISLAND_ROOM;
    volcano.fromCentre.x += stands ? 0.0 : 2.0;
    volcano.height *= float(stands);
    return volcano;
}

// `wiggle` is a dual noise of about unit size. It makes the channels wander.
Channel channelNear(Volcano volcano, vec3 wiggle) {
    float t = volcano.fromCentre.x;
    float metres = t * volcano.radius;
    vec2 outward = volcano.offset / metres;
    vec3 wander = 0.075 * volcano.radius
        * dualProduct(wiggle, dualRamp(0.0, 0.25, volcano.fromCentre));

    float lanesPerMetre = CHANNELS / (FULL_TURN * metres);
    float lane = atan(outward.y, outward.x + 1e-9) * (CHANNELS / FULL_TURN) + idByte(volcano.id, 3u)
        + wander.x * lanesPerMetre;
    float nearest = floor(lane + 0.5);
    float across = (lane - nearest) / lanesPerMetre;
    vec2 sideways = vec2(-outward.y, outward.x) + outward * (across - wander.x) / metres;

    int index = int(nearest + CHANNELS) % int(CHANNELS);
    float vigour = idByte(hash2(ivec2(index, 0), volcano.id), 0u);

    Channel channel;
    channel.breach = (index & 1) == 0 ? 1.0 : step(2.0 * DRY_SHARE, vigour);
    float reach = lavaAmount * mix(0.25, 1.0, vigour) * channel.breach;
    channel.across = vec3(across, sideways + wander.yz);
    channel.number = float(index);
    channel.spent = max(t - LAKE_EDGE, 0.0) / (0.85 * reach + 1e-4);
    float halfWidth = volcano.radius * (0.0055 + 0.022 * min(t, 0.6)) * (0.5 + lavaAmount)
        * (1.0 + 0.7 * wiggle.x);
    float pastEnd = max(t - LAKE_EDGE - 0.8 * reach, 0.0) * volcano.radius;
    float toFlow = length(vec2(across, 0.3 * pastEnd)) - halfWidth;
    toFlow += (1.0 - channel.breach) * FAR_M;
    // Neighbouring channels must agree where their lanes meet, or their glow would show a seam.
    float toBorder = 0.5 / lanesPerMetre;
    toFlow = mix(toFlow, toBorder, smoothstep(0.4, 1.0, abs(across) / toBorder));
    float toLake = metres - LAKE_EDGE * volcano.radius;
    float drained = max(1.0 - 10.0 * lavaAmount, 0.0) * 0.06 * volcano.radius;
    float beyond = max(t - 1.0, 0.0) * 10.0 * FAR_M;
    channel.toLava = min(min(toFlow, toLake) + drained + beyond, FAR_M);
    return channel;
}

// A hollow curve from 1 at the crater's rim to 0 at the foot.
vec3 volcanoFlank(Volcano volcano) {
    vec3 t = volcano.fromCentre;
    vec3 inward = t.x < 1.0 ? (dual(1.0) - t) / (1.0 - CRATER_RIM) : vec3(0.0);
    vec3 squared = dualProduct(inward, inward);
    return dualProduct(squared, dual(0.6) + 0.4 * dualProduct(squared, squared));
}

// The cone's height above the plain. The lake and the channels that leave it share one level.
vec3 volcanoShape(Volcano volcano, Channel channel, vec3 wiggle) {
    vec3 t = volcano.fromCentre;
    vec3 flank = volcanoFlank(volcano);
    vec3 wall = dual(LAKE_LEVEL) + dualProduct(
        dualRamp(LAKE_EDGE, CRATER_RIM + 0.012, t), dual(0.15) + 0.12 * wiggle);
    vec3 bed = dualMin(0.975 * flank, dual(LAKE_LEVEL), 0.004);
    vec3 cone = dualMin(flank, wall, 0.004);
    vec3 inChannel = dualRamp(0.03, 0.008, dualAbs(channel.across / volcano.radius, 1e-4));
    return volcano.height * dualMix(cone, bed, channel.breach * inChannel);
}

// Metres to ground that must stay smooth: the lake and the channel beds.
float volcanoCalm(Volcano volcano, Channel channel) {
    float t = volcano.fromCentre.x;
    float toChannel = abs(channel.across.x) + max(t - 0.7, 0.0) * 2.5 * FAR_M;
    return clamp(min(toChannel, (t - LAKE_EDGE) * volcano.radius), 0.0, FAR_M);
}

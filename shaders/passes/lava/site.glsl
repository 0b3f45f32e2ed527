// Where a point lies on a volcano's lake or flows, on either base.
#include "passes/lava/craters.glsl"
#include "passes/lava/glow.glsl"
#include "terrain/drainage.glsl"
#include "terrain/landform.glsl"

const float SECTORS = 24.0;
const float SECTOR_SHIFT_M = 431.0;  // so that each has a pattern of its own

struct LavaSite {
    vec2 fromVent;
    float lakeRadius;
    float toLava;
    float margin;  // metres of cooler lava along each edge
    float spent;  // 0 in the crater, 1 where the flow ends
    vec2 slope;
};

LavaSite lavaSiteAt(vec2 position) {
#if STREAMED
    vec4 crater;
    float lakeRadius = craterLake[craterNear(position, crater)];
    vec2 fromVent = position - crater.xz;
    BaseSample base = clipmapAt(position);
    return LavaSite(fromVent, lakeRadius, metresToLava(base), 40.0,
        base.rock.y / lavaFlowLength(), base.ground.yz);
#else
    Volcano volcano = volcanoNear(position);
    Channel channel = channelNear(volcano, wiggleAt(position));
    return LavaSite(volcano.offset, LAKE_EDGE * volcano.radius, channel.toLava,
        0.008 * volcano.radius, channel.spent, volcanoShape(volcano, channel, vec3(0.0)).yz);
#endif
}

// Metres across and along the flow, and metres to the seam between two sectors.
//
// Flows run outward from the vent. Polar coordinates would stretch the crust, so each sector of
// bearings has a square grid of its own. Neighbours slide past each other along a seam.
vec3 onFlowAt(LavaSite site, float wanderMetres) {
    float metres = length(site.fromVent) + 1e-3;
    float perRadian = SECTORS / (2.0 * PI);
    float bearing = (atan(site.fromVent.y, site.fromVent.x + 1e-9) + wanderMetres / metres) * perRadian;
    float sector = mod(floor(bearing + 0.5), SECTORS);
    vec2 onward = vec2(cos(sector / perRadian), sin(sector / perRadian));
    float aside = dot(site.fromVent, vec2(-onward.y, onward.x)) + SECTOR_SHIFT_M * fract(0.3 * sector);
    return vec3(aside, dot(site.fromVent, onward), abs(fract(bearing) - 0.5) * metres / perRadian);
}

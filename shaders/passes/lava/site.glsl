// Where a point lies on a volcano's lake or flows, on either base.
#include "passes/lava/craters.glsl"
#include "passes/lava/glow.glsl"
#include "terrain/drainage.glsl"
#include "terrain/landform.glsl"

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

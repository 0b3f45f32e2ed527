// The unlit surface, on a square grid centred on the origin. render/baking.py names the outputs.
#include "lava-flow/crust.glsl"
#include "passes/lava/glow.glsl"
#include "passes/terrain/material.glsl"
#include "passes/water/albedo.glsl"
#include "passes/water/streams.glsl"

uniform float bakeSpacing;  // metres
uniform float bakeSide;  // samples

const float SAMPLES_PER_WAVELENGTH = 2.4;
const float LAVA_MARGIN_M = 40.0;  // of cooler crust along a flow's edge
const vec3 CRUST_COLOUR = vec3(0.035);

layout(location = 0) out vec4 colour;
layout(location = 1) out vec4 normal;
layout(location = 2) out vec4 broadLayers;  // meadow, forest, sand and rock
layout(location = 3) out vec4 otherLayers;  // scree, ash, snow and lava
layout(location = 4) out vec4 water;  // a: its coverage
layout(location = 5) out vec4 emission;

// Lays one material over those before it.
void layOver(inout mat2x4 weights, int layer, float share) {
    weights *= 1.0 - share;
    weights[layer / 4][layer % 4] += share;
}

// In the order in which groundAlbedo lays them.
mat2x4 weightsOf(Cover cover, float lava) {
    mat2x4 weights = mat2x4(vec4(1.0, 0.0, 0.0, 0.0), vec4(0.0));
    layOver(weights, 1, cover.forest);
    layOver(weights, 2, 1.0 - (1.0 - cover.desert) * (1.0 - cover.beach));
    layOver(weights, 4, cover.scree);
    layOver(weights, 3, cover.rock);
    layOver(weights, 5, cover.ash);
    layOver(weights, 6, cover.snow);
    layOver(weights, 7, lava);
    return weights;
}

void main() {
    vec2 position = (gl_FragCoord.xy - 0.5 * bakeSide) * bakeSpacing;
    float shortest = SAMPLES_PER_WAVELENGTH * bakeSpacing;
    Terrain terrain = terrainAt(position, octavesDownTo(shortest));
    float altitude = terrain.shape.x - waterLevel;
    vec3 point = vec3(position.x, terrain.shape.x, position.y);
    Material material = materialOf(terrain, point, altitude, localClimate(position), 1.0, shortest);
    float lava = saturate(0.5 - terrain.toLava / max(8.0, bakeSpacing));
    colour = vec4(mix(material.albedo * (1.0 - material.hollow), CRUST_COLOUR, lava), 1.0);
    normal = vec4(material.normal, 0.0);

    mat2x4 weights = weightsOf(material.cover, lava);
    broadLayers = weights[0];
    otherLayers = weights[1];

    float river = coverageOf(terrain.toWater + terrain.halfWidth, terrain.halfWidth, bakeSpacing);
    float depth = max(max(-altitude, terrain.depth), river);
    vec3 still = waterAlbedo(depth, Waves(vec2(0.0), 1.0, 0.0, 0.0), 0.0);
    vec3 inland = mix(distantStreamAlbedo(terrain.rapids), still, ramp(2.0, 6.0, depth));
    water = vec4(altitude < 0.0 ? still : inland, max(ramp(0.0, -0.6, altitude), river));

    float molten = 0.8 * sqrt(saturate(-terrain.toLava / LAVA_MARGIN_M));
    float heat = lavaCrust(sceneLava(), position, molten, bakeSpacing).heat;
    emission = vec4(lava * lavaEmission(sceneLava(), heat), 0.0);
}

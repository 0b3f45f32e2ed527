// The unlit surface, on a square grid centred on the origin. render/baking.py names the outputs.
#include "lava-flow/crust.glsl"
#include "materials/splat.glsl"
#include "passes/lava/glow.glsl"
#include "passes/terrain/material.glsl"
#include "passes/water/body.glsl"
#include "passes/water/streams.glsl"

uniform float bakeSpacing;  // metres
uniform float bakeSide;  // samples

const float SAMPLES_PER_WAVELENGTH = 2.4;
const float LAVA_MARGIN_M = 40.0;  // of cooler crust along a flow's edge
const vec3 CRUST_COLOUR = vec3(0.035);

layout(location = 0) out vec4 colour;
layout(location = 1) out vec4 normal;
layout(location = 2) out vec4 broadLayers;  // the first four of the splat map
layout(location = 3) out vec4 otherLayers;
layout(location = 4) out vec4 water;  // a: its coverage
layout(location = 5) out vec4 emission;

void main() {
    vec2 position = (gl_FragCoord.xy - 0.5 * bakeSide) * bakeSpacing;
    float shortest = SAMPLES_PER_WAVELENGTH * bakeSpacing;
    Terrain terrain = terrainAt(position, octavesDownTo(shortest));
    float altitude = terrain.shape.x - waterLevel;
    vec3 point = vec3(position.x, terrain.shape.x, position.y);
    Material material = materialOf(
        terrain, NO_FACE, point, altitude, localClimate(position), 1.0, shortest);
    float lava = saturate(0.5 - terrain.toLava / max(8.0, bakeSpacing));
    colour = vec4(mix(material.albedo * (1.0 - material.hollow), CRUST_COLOUR, lava), 1.0);
    normal = vec4(material.normal, 0.0);

    mat2x4 weights = laidOver(splatOf(material.cover), LAVA_LAYER, lava);
    broadLayers = weights[0];
    otherLayers = weights[1];

    float river = coverageOf(terrain.toWater + terrain.halfWidth, terrain.halfWidth, bakeSpacing);
    float depth = max(max(-altitude, terrain.depth), river);
    vec3 still = seaSurface(sceneWater(), WaterWaves(vec2(0.0), 1.0, 0.0, 0.0), depth, 0.0).albedo;
    vec3 inland = mix(distantStreamAlbedo(terrain.rapids), still, ramp(2.0, 6.0, depth));
    water = vec4(altitude < 0.0 ? still : inland, max(ramp(0.0, -0.6, altitude), river));

    float molten = 0.8 * sqrt(saturate(-terrain.toLava / LAVA_MARGIN_M));
    float heat = lavaCrust(sceneLava(), position, molten, bakeSpacing).heat;
    emission = vec4(lava * lavaEmission(sceneLava(), heat), 0.0);
}

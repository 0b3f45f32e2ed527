// Fills the water library's parameters from this frame's uniforms.
#include "materials/palette.glsl"
#include "passes/common/sea.glsl"
#include "water/water.glsl"

uniform float seaWaves;
uniform ivec4 waveCell;  // the camera's position in the noises, with wind and time included
uniform vec4 waveOffset;
uniform ivec2 currentCell;
uniform vec2 currentOffset;
uniform vec2 waterPhases;  // of the surf, and of the flow

const vec2 SEA_MURK = vec2(3.6, 0.5);  // cold seas are rich and dark
const vec2 SEA_WARMTH_C = vec2(2.0, 24.0);

Water sceneWater() {
    Water water = defaultWater();
    water.waves = seaWaves;
    water.fine = SURFACE_DETAIL > 1;
    water.absorption = waterAbsorption;
    float warmth = ramp(SEA_WARMTH_C.x, SEA_WARMTH_C.y, climateTemperature);
    water.murk = mix(SEA_MURK.x, SEA_MURK.y, warmth);
    water.visibility = SEEN_DEPTH_M;
    water.deepColour = deepWaterColour;
    water.sandColour = sandColour;
    water.cell = waveCell;
    water.offset = waveOffset;
    water.flowCell = currentCell;
    water.flowOffset = currentOffset;
    water.surfPhase = waterPhases.x;
    water.flowPhase = waterPhases.y;
    return water;
}

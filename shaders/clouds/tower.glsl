// A cumulonimbus before its billows: one body, which narrows as it rises and spreads into an anvil.
//
// Its surface is where the storm's strength equals a taper that grows with height. Dividing their
// difference by its gradient gives the distance to that surface. So billows move it equally far
// everywhere, and none breaks away where the storm is level. A pair of numbers is a range.
#include "clouds/weather.glsl"

// Lengths are in units of Clouds.scale.
const float TOWER_DEPTH = 0.45;  // the density is 1 this far inside
const float TOWER_FAR = 1.2;  // the estimate of the distance levels off here
const float TOWER_LUMPS = 0.72;
const float TOWER_TAPER = 1.15;  // a storm of this strength reaches the top
const float TOWER_HEADROOM = 0.35;  // in Clouds.thickness, for the billows on its top
const float TOWER_LID_LUMPS = 0.3;  // the share of its lumps that shows on the anvil's top
const float TOWER_DOME = 0.5;  // in Clouds.thickness: its top falls this far from its core outward
const vec2 TOWER_DOME_STORMS = vec2(1.5, 0.3);
const float ANVIL_SPREAD = 2.1;
const float ANVIL_LOOK = 0.45;  // a storm must be strong this far inward to have an anvil
const vec2 ANVIL_STORMS = vec2(1.05, 1.4);
const vec2 ANVIL_HEIGHTS = vec2(0.68, 0.88);  // shares of the top
const vec2 ANVIL_TOPS = vec2(3.8, 4.6);

// `steepness` is that of the storm, for each metre. `lump` is a billow, about 0 on average.
// `height` is as cloudLayerHeight gives it, and `top` as cloudTop does.
float towerShape(Clouds clouds, float storm, float steepness, float lump, float height, float top) {
    float up = saturate(height / top);
    float excess = storm - TOWER_TAPER * up * up;
    vec3 gradient = vec3(steepness, 2.0 * TOWER_TAPER * up / (top * clouds.thickness), 0.0)
        * clouds.scale;
    gradient.z = (abs(excess) + 0.1) / TOWER_FAR;
    float anvil = ramp(ANVIL_TOPS.x, ANVIL_TOPS.y, top)
        * ramp(ANVIL_STORMS.x, ANVIL_STORMS.y, storm + ANVIL_LOOK * gradient.x)
        * square(ramp(ANVIL_HEIGHTS.x, ANVIL_HEIGHTS.y, up));
    float side = excess / length(gradient) + ANVIL_SPREAD * anvil + TOWER_LUMPS * lump;
    float droop = TOWER_DOME * ramp(TOWER_DOME_STORMS.x, TOWER_DOME_STORMS.y, storm);
    float lid = (top - TOWER_HEADROOM - droop - height) * clouds.thickness / clouds.scale;
    return min(side, lid + TOWER_LID_LUMPS * TOWER_LUMPS * lump) / TOWER_DEPTH;
}

// The crust of a flow's channel or of a lake, which moves.
#include "lava-flow/plates.glsl"
#include "passes/lava/body.glsl"
#include "passes/lava/site.glsl"

const float SECTORS = 24.0;
const float SECTOR_SHIFT_M = 130.0;  // so that each has a pattern of its own
const int SEAM_BENDS_PER_CRAG = 8;
const float SEAM_WANDER_M = 9.0;
const vec2 SEAM = vec2(1.6, 0.7);  // its half-width in metres, and its heat
const vec2 SHORE_SHEAR = vec2(0.9, 0.75);  // the same, where the channel drags along its levee
const vec2 LAKE_RIM = vec2(14.0, 0.9);  // and where a lake spills over
const float SPENT_MELT = 0.5;  // at the end of a flow, as a share of that at its vent
const float LAKE_MARGIN_MELT = 0.62;  // and as a share of that where the lake wells up
const vec2 WELLING_RADII = vec2(-0.4, -1.0);  // from the lake's edge
// Drifting plates are scuffed, and duller than lobes. From afar, their cracks' shade adds to that.
const vec2 CHANNEL_SHADE = vec2(0.4, 0.73);

// Metres across and along the flow, and metres to the seam between two sectors.
//
// Flows run outward from the vent. Polar coordinates would stretch the crust, so each sector of
// bearings has a square grid of its own. Neighbours slide past each other along a glowing seam.
vec3 onFlowAt(vec2 fromVent, vec2 position) {
    vec2 inNoise = float(SEAM_BENDS_PER_CRAG) * onDetailLattice(sceneRock(), position);
    float wander = SEAM_WANDER_M * perlin2At(SEAM_BENDS_PER_CRAG * cragCell.xz, inNoise, seed);
    float metres = length(fromVent) + 1e-3;
    float perRadian = SECTORS / (2.0 * PI);
    float bearing = (atan(fromVent.y, fromVent.x + 1e-9) + wander / metres) * perRadian;
    float sector = mod(floor(bearing + 0.5), SECTORS);
    vec2 onward = vec2(cos(sector / perRadian), sin(sector / perRadian));
    float aside = dot(fromVent, vec2(-onward.y, onward.x)) + SECTOR_SHIFT_M * sector;
    return vec3(aside, dot(fromVent, onward), abs(fract(bearing) - 0.5) * metres / perRadian);
}

LavaSkin channelSkin(LavaFlow flow, LavaSite site, LavaBody body, vec2 position, float footprint) {
    float pastLake = length(site.fromVent) - site.lakeRadius;
    vec3 onFlow = pastLake < 0.0 ? vec3(site.fromVent, FAR_M) : onFlowAt(site.fromVent, position);
    float inward = saturate(-site.toLava / site.margin);
    float molten = sqrt(inward) * mix(1.0, SPENT_MELT, saturate(site.spent));
    float welling = ramp(WELLING_RADII.x, WELLING_RADII.y, pastLake / site.lakeRadius);
    molten *= mix(1.0, mix(LAKE_MARGIN_MELT, 1.0, welling), ramp(0.0, -site.margin, pastLake));

    LavaCrust crust = lavaCrust(flow, onFlow.xy, molten, footprint);
    crust.heat = max(crust.heat, LAKE_RIM.y * ramp(LAKE_RIM.x, 0.0, abs(pastLake)) * inward);
    float sheared = max(SEAM.y * ramp(SEAM.x, 0.0, onFlow.z),
        SHORE_SHEAR.y * ramp(SHORE_SHEAR.x, 0.0, abs(body.pastShore)));
    crust.heat = max(crust.heat, sheared * ramp(2.0 * SEAM.x, 0.0, footprint));
    LavaSkin skin = lavaPlates(flow, onFlow.xy, crust, footprint);
    float dull = mix(CHANNEL_SHADE.x, CHANNEL_SHADE.y, saturate(footprint));
    skin.hollow = mix(skin.hollow, 1.0, dull);
    return skin;
}

// Draws lava over the shaded ground. Alpha is coverage, which the heat shimmer reads later.
#include "lava-flow/sheen.glsl"
#include "lava-flow/skin.glsl"
#include "passes/common/g_buffer.glsl"
#include "passes/common/ground_gradient.glsl"
#include "passes/common/plane.glsl"
#include "passes/lava/body.glsl"
#include "passes/lava/glow.glsl"
#include "passes/lava/site.glsl"
#include "passes/post/emit.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/sky/haze.glsl"

const vec3 CRUST_ALBEDO = vec3(0.017, 0.018, 0.021);
const float DAY_THRESHOLD = 0.36;  // of heat
const float PIXELS_PER_LOBE = SURFACE_DETAIL > 1 ? 3.0 : 5.0;
const float OLD_CRUST_SHADE = 0.68;  // it has lost its shine
const float SEAM_WANDER_M = 9.0;
const vec2 SEAM = vec2(1.6, 0.7);  // its half-width in metres, and its heat
const vec2 SHORE_SHEAR = vec2(0.9, 0.75);  // the same, where the channel drags along its levee
const float CHANNEL_SHADE = 0.4;  // drifting plates are scuffed, and duller than lobes
const float ADAPTED_POWER = 0.7;
const vec2 ADAPTING_M = vec2(100.0, 600.0);
const float CREASE_SHADE = 0.9;
const float SUN_SHEEN = 1.1;
const float SILVERING = 1.25;  // a skin of fresh glass reflects more than a plain dielectric

out vec4 colour;

// The moving crust of a channel or a lake.
LavaSkin channelSkin(LavaFlow flow, LavaSite site, LavaBody body, vec2 position, float footprint) {
    float pastLake = length(site.fromVent) - site.lakeRadius;
    vec2 inCrags = 8.0 * onDetailLattice(sceneRock(), position);
    vec3 onFlow = onFlowAt(site, SEAM_WANDER_M * perlin2At(8 * cragCell.xz, inCrags, seed));
    onFlow = pastLake < 0.0 ? vec3(site.fromVent, FAR_M) : onFlow;
    float inward = saturate(-site.toLava / site.margin);
    float molten = sqrt(inward) * mix(1.0, 0.5, saturate(site.spent));
    float welling = 0.62 + 0.38 * ramp(-0.4, -1.0, pastLake / site.lakeRadius);  // hottest within
    molten *= mix(1.0, welling, ramp(0.0, -40.0, pastLake));
    LavaCrust crust = lavaCrust(flow, onFlow.xy, molten, footprint);
    crust.heat = max(crust.heat, 0.9 * ramp(14.0, 0.0, abs(pastLake)) * inward);
    float sheared = max(SEAM.y * ramp(SEAM.x, 0.0, onFlow.z),
        SHORE_SHEAR.y * ramp(SHORE_SHEAR.x, 0.0, body.pastShore));
    crust.heat = max(crust.heat, sheared * ramp(2.0 * SEAM.x, 0.0, footprint));
    LavaSkin skin = lavaPlates(flow, onFlow.xy, crust, footprint);
    skin.hollow = mix(skin.hollow, 1.0, CHANNEL_SHADE);
    return skin;
}

vec3 lavaRadiance(LavaFlow flow, LavaSkin skin, vec3 normal, vec3 offset, float sunlit, Lights lights) {
    vec3 direction = normalize(offset);
    vec3 key = lights.key * sunlit;
    // Light from the cracks comes from the side, and so picks out the roughness.
    vec3 light = lights.sky * (0.6 + 0.4 * normal.y) + key * (saturate(dot(normal, toKey)) / PI)
        + lavaLight(flow) * (0.03 + 0.3 * square(saturate(normal.x + 0.2)));
    vec3 mirrored = mix(1.3 * vec3(luminance(lights.sky)), lights.sky, 0.55)
        * mix(0.2, 1.0, ramp(-0.2, 0.35, reflect(direction, normal).y));
    // At night the eye is adapted to the lava's light, which would otherwise burn out close by.
    LavaFlow adapted = flow;
    adapted.power = mix(min(flow.power, sqrt(flow.power) * ADAPTED_POWER), flow.power, ramp(ADAPTING_M.x, ADAPTING_M.y, length(offset)));
    vec3 radiance = CRUST_ALBEDO * light + lavaSheen(normal, direction, SILVERING * mirrored, toKey, SUN_SHEEN * key);
    return radiance * (1.0 - CREASE_SHADE * skin.hollow) * (1.0 - skin.heat) + lavaEmission(adapted, skin.heat);
}

void main() {
    if (traitsOfQuad().nearLava == 0.0) {
        discard;
    }
    Lights lights = passedLights();
    vec3 offset = ray * max(depthHere(), 0.1);  // a quad on a ridge may hold some sky
    vec3 position = fromCamera(offset);
    LavaSite site = lavaSiteAt(position.xz);
    float footprint = pixelFootprint(offset, normalOfSlope(site.slope));
    vec2 inward = groundGradient(-site.toLava, position.xz);
    LavaBody body = lavaBodyAt(position.xz, site.toLava, inward, PIXELS_PER_LOBE * footprint);
    LavaFlow flow = sceneLava();
    flow.fine = SURFACE_DETAIL > 1;

    // From afar the lobes are too small to see, and the channel's crust covers the whole flow.
    float moving = max(step(0.0, body.pastShore), ramp(0.6, 2.0, footprint) * step(site.toLava, 0.0));
    LavaSkin skin = LavaSkin(0.0, vec2(0.0), 0.0);
    if (moving > 0.0) {
        skin = channelSkin(flow, site, body, position.xz, footprint);
        // Daylight drowns a dull glow, and leaves only the cracks and the open melt.
        float drowned = DAY_THRESHOLD * ramp(1.2, 0.6, flow.power) * ramp(25.0, 2.0, footprint);
        skin.heat *= ramp(drowned - 0.12, drowned + 0.12, skin.heat + 0.12 - 0.3 * drowned);
    }
    if (moving < 1.0) {
        vec2 churn = swirl(flow, flow.offset.xy + site.fromVent / flow.size, 9, flow.seed);
        LavaSkin lobe = lavaLobeSkin(
            stillLava(), position.xz, body.lobes, saturate(0.85 + 0.2 * churn.x), footprint);
        float crack = ramp(0.035 + footprint, 0.0, body.lobes.toe.fullness);
        float aged = mix(1.0, fract(5.0 * body.lobes.toe.dice.x), body.lobes.cover);
        lobe.hollow = mix(lobe.hollow, 1.0, max(OLD_CRUST_SHADE * aged, crack));
        skin = LavaSkin(mix(lobe.heat, skin.heat, moving), mix(lobe.slope, skin.slope, moving),
            mix(max(lobe.hollow, body.lobes.crease), skin.hollow, moving));
    }

    vec3 normal = normalOfSlope(site.slope + body.lobes.thickness.yz + skin.slope);
    float sunlit = keyVisibility(position, roughHorizonAt(position.xz));
#if SOLID_SHADOWS
    sunlit *= solidShadow(offset);
#endif
    vec3 radiance = lavaRadiance(flow, skin, normal, offset, sunlit, lights);

    // Outside the lobes lies an apron of old slabs, which ends raggedly at the cracks between them.
    float reach = APRON_M * mix(0.3, 0.95, body.lobes.toe.dice.z * body.lobes.toe.dice.w);
    float coverage = ramp(reach + footprint, reach - footprint, site.toLava);
    radiance = throughAir(radiance, normalize(ray), length(offset), lights);
    colour = vec4(emit(radiance), coverage * traitsHere().nearLava);
}

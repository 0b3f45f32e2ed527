// Draws lava over the shaded ground. Alpha is coverage, which the heat shimmer reads later.
#include "lava-flow/sheen.glsl"
#include "lava-flow/skin.glsl"
#include "passes/common/g_buffer.glsl"
#include "passes/common/plane.glsl"
#include "passes/lava/body.glsl"
#include "passes/lava/glow.glsl"
#include "passes/lava/site.glsl"
#include "passes/post/emit.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/sky/haze.glsl"

const vec3 CRUST_ALBEDO = vec3(0.018, 0.019, 0.022);
const float DAY_THRESHOLD = 0.36;  // of heat
const float PIXELS_PER_LOBE = SURFACE_DETAIL > 1 ? 3.0 : 5.0;
const float CONTACT_SHADE = 0.7;  // of the ground, at the foot of a toe
const float SEAM_WANDER_M = 9.0;
const vec2 SEAM = vec2(1.6, 0.7);  // its half-width in metres, and its heat
const vec2 SHORE_SHEAR = vec2(0.9, 0.75);  // the same, where the channel drags along its levee
const float CREASE_SHADE = 0.9;
const float SUN_SHEEN = 0.55;
const float SILVERING = 1.9;  // a skin of fresh glass reflects more than a plain dielectric

out vec4 colour;

// The direction on the ground in which a value rises, from its derivatives on the screen.
vec2 groundGradient(float value, vec2 position) {
    vec2 right = dFdx(position);
    vec2 up = dFdy(position);
    float area = right.x * up.y - right.y * up.x;
    vec2 rise = dFdx(value) * vec2(up.y, -up.x) + dFdy(value) * vec2(-right.y, right.x);
    return unitOrZero(vec3(rise * sign(area), 0.0)).xy;
}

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
    return lavaPlates(flow, onFlow.xy, crust, footprint);
}

vec3 lavaRadiance(LavaFlow flow, LavaSkin skin, vec3 normal, vec3 offset, float sunlit, Lights lights) {
    vec3 direction = normalize(offset);
    vec3 key = lights.key * sunlit;
    // Light from the cracks comes from the side, and so picks out the roughness.
    vec3 light = lights.sky * (0.6 + 0.4 * normal.y) + key * (saturate(dot(normal, toKey)) / PI)
        + lavaLight(flow) * (0.03 + 0.3 * square(saturate(normal.x + 0.2)));
    vec3 mirrored = mix(1.3 * vec3(luminance(lights.sky)), lights.sky, 0.6)
        * ramp(-0.15, 0.2, reflect(direction, normal).y);
    vec3 radiance = CRUST_ALBEDO * light + lavaSheen(normal, direction, SILVERING * mirrored, toKey, SUN_SHEEN * key);
    return radiance * (1.0 - CREASE_SHADE * skin.hollow) * (1.0 - skin.heat) + lavaEmission(flow, skin.heat);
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
    float moving = max(step(0.0, body.pastShore), ramp(0.6, 2.0, footprint));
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
        skin = LavaSkin(mix(lobe.heat, skin.heat, moving), mix(lobe.slope, skin.slope, moving),
            mix(max(lobe.hollow, body.lobes.crease), skin.hollow, moving));
    }

    vec3 normal = normalOfSlope(site.slope + body.lobes.thickness.yz + skin.slope);
    float sunlit = keyVisibility(position, roughHorizonAt(position.xz));
#if SOLID_SHADOWS
    sunlit *= solidShadow(offset);
#endif
    vec3 radiance = lavaRadiance(flow, skin, normal, offset, sunlit, lights);

    // The bare ground between the toes of the front is in their contact shadow.
    float solid = body.lobes.cover;
    float coverage = max(solid, CONTACT_SHADE * body.lobes.crease * ramp(0.0, 2.0, -site.toLava));
    radiance *= solid / (coverage + 1e-4);
    radiance = throughAir(radiance, normalize(ray), length(offset), lights);
    colour = vec4(emit(radiance), coverage * traitsHere().nearLava);
}

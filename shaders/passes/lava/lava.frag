// Draws lava over the shaded ground. Alpha is coverage, which the heat shimmer reads later.
// A pair of numbers is a range.
#include "lava-flow/sheen.glsl"
#include "passes/common/g_buffer.glsl"
#include "passes/common/ground_gradient.glsl"
#include "passes/common/plane.glsl"
#include "passes/lava/channel.glsl"
#include "passes/post/emit.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/sky/haze.glsl"

const float PIXELS_PER_LOBE = SURFACE_DETAIL > 1 ? 3.0 : 5.0;
const vec2 LOBED_FOOTPRINT_M = vec2(0.6, 2.0);  // from further off, the channel's crust covers all
const int PULSES_PER_SWIRL = 9;
const vec2 PULSE = vec2(0.85, 1.1);  // of the lobes' glow
const float LOBE_HEAT = 0.19;
const float OLD_CRUST_SHADE = 0.7;  // it has lost its shine
const float SLAB_CRACKS = 0.035;  // in the fullness of a toe
const vec2 APRON_SHARES = vec2(0.3, 0.95);  // each slab of the apron reaches out a way of its own

const vec2 DROWNED_HEATS = vec2(0.23, 0.47);  // by day
const vec2 DAYLIGHT_POWERS = vec2(1.2, 0.6);
const vec2 DROWNING_FOOTPRINT_M = vec2(25.0, 2.0);
const vec3 CRUST_ALBEDO = vec3(0.017, 0.018, 0.021);
const vec2 CRACK_LIGHT = vec2(0.15, 0.4);
// A skin of fresh glass reflects more than a plain dielectric: of the horizon, and of the zenith.
const vec2 SILVERING = vec2(2.8, 0.55);
const float SUN_SHEEN = 0.8;
const float HORIZON_GREY = 0.3;  // the share of the mirrored sky that is haze, and not blue
const vec2 MIRRORED_RISES = vec2(-0.35, 0.35);  // from the ground to the sky
const float MIRRORED_GLOW = 0.008;  // fumes over the flow throw its light back
const float MIRRORED_GROUND = 0.25;
const vec2 TIP_LIGHT = vec2(0.006, 0.15);  // on level crust, and more on crust that faces the tip
const float CREASE_SHADE = 0.93;
const float ADAPTED_POWER = 0.7;
const vec2 ADAPTING_M = vec2(100.0, 600.0);

out vec4 colour;

// The lobes, and the old slabs of the apron outside them.
LavaSkin stillSkin(LavaFlow flow, LavaSite site, LavaLobes lobes, vec2 position, float footprint) {
    vec2 churn = swirl(flow, flow.offset.xy + site.fromVent / flow.size, PULSES_PER_SWIRL, 0u);
    float molten = mix(PULSE.x, PULSE.y, saturate(0.5 + 0.5 * churn.x));
    LavaSkin skin = lavaLobeSkin(stillLava(), position, lobes, molten, footprint);
    float crack = ramp(SLAB_CRACKS + footprint, 0.0, lobes.toe.fullness);
    float aged = mix(1.0, fract(5.0 * lobes.toe.dice.x), lobes.cover);
    skin.hollow = max(mix(skin.hollow, 1.0, max(OLD_CRUST_SHADE * aged, crack)), lobes.crease);
    skin.heat = max(skin.heat, LOBE_HEAT * lobes.cover * (1.0 - 0.5 * aged));
    return skin;
}

vec3 reflectedLight(LavaFlow flow, vec3 normal, vec3 direction, float sunlit, Lights lights) {
    vec3 key = lights.key * sunlit;
    // Light from the cracks comes from the side, and so picks out the roughness.
    vec3 light = lights.sky * (0.6 + 0.4 * normal.y) + key * (saturate(dot(normal, toKey)) / PI)
        + lavaLight(flow) * mix(CRACK_LIGHT.x, CRACK_LIGHT.y, square(saturate(normal.x + 0.2)));
    float rise = reflect(direction, normal).y;
    float skyward = ramp(MIRRORED_RISES.x, MIRRORED_RISES.y, rise);
    vec3 mirrored = mix(lights.sky, 1.3 * vec3(luminance(lights.sky)), HORIZON_GREY)
        * mix(MIRRORED_GROUND, mix(SILVERING.x, SILVERING.y, saturate(rise)), skyward);
    mirrored += MIRRORED_GLOW * lavaLight(flow);
    return CRUST_ALBEDO * light + lavaSheen(normal, direction, mirrored, toKey, SUN_SHEEN * key);
}

// At night, near lava would burn out if it were as bright as far lava must be to show.
vec3 emittedLight(LavaFlow flow, float heat, float metres) {
    float adapted = min(flow.power, ADAPTED_POWER * sqrt(flow.power));
    flow.power = mix(adapted, flow.power, ramp(ADAPTING_M.x, ADAPTING_M.y, metres));
    return lavaEmission(flow, heat);
}

// The share of a burst tip's radiance that the glassy crust round it throws back.
float tipLight(LavaLobes lobes, vec3 normal) {
    vec3 glow = lobes.toe.glow;
    return lobes.cover * saturate(dot(TIP_LIGHT, vec2(glow.z, dot(glow.xy, normal.xz))));
}

void main() {
    if (traitsOfQuad().nearLava == 0.0) {
        discard;
    }
    vec3 offset = ray * max(depthHere(), 0.1);  // a quad on a ridge may hold some sky
    vec3 position = fromCamera(offset);
    LavaSite site = lavaSiteAt(position.xz);
    float footprint = pixelFootprint(offset, normalOfSlope(site.slope));
    vec2 inward = groundGradient(-site.toLava, position.xz);
    LavaBody body = lavaBodyAt(position.xz, site.toLava, inward, PIXELS_PER_LOBE * footprint);
    LavaFlow flow = sceneLava();
    flow.fine = SURFACE_DETAIL > 1;

    float distant = ramp(LOBED_FOOTPRINT_M.x, LOBED_FOOTPRINT_M.y, footprint);
    float moving = max(step(0.0, body.pastShore), distant * step(site.toLava, 0.0));
    LavaSkin skin = LavaSkin(0.0, vec2(0.0), 0.0);
    if (moving > 0.0) {
        skin = channelSkin(flow, site, body, position.xz, footprint);
    }
    if (moving < 1.0) {
        LavaSkin still = stillSkin(flow, site, body.lobes, position.xz, footprint);
        skin = LavaSkin(mix(still.heat, skin.heat, moving), mix(still.slope, skin.slope, moving),
            mix(still.hollow, skin.hollow, moving));
    }

    // Daylight drowns a dull glow, and leaves only the cracks and the open melt.
    float daylight = ramp(DAYLIGHT_POWERS.x, DAYLIGHT_POWERS.y, flow.power)
        * ramp(DROWNING_FOOTPRINT_M.x, DROWNING_FOOTPRINT_M.y, footprint);
    skin.heat *= mix(1.0, ramp(DROWNED_HEATS.x, DROWNED_HEATS.y, skin.heat), daylight);

    Lights lights = passedLights();
    vec3 direction = normalize(ray);
    vec3 normal = normalOfSlope(site.slope + body.lobes.thickness.yz + skin.slope);
    float sunlit = keyVisibility(position, roughHorizonAt(position.xz));
#if SOLID_SHADOWS
    sunlit *= solidShadow(offset);
#endif
    vec3 radiance = reflectedLight(flow, normal, direction, sunlit, lights)
        * (1.0 - CREASE_SHADE * skin.hollow) * (1.0 - skin.heat);
    radiance += emittedLight(flow, skin.heat, length(offset));
    radiance += (1.0 - moving) * (1.0 - CREASE_SHADE * skin.hollow) * tipLight(body.lobes, normal)
        * emittedLight(flow, LAVA_BURST_HEAT.y, length(offset));
    radiance = throughAir(radiance, direction, length(offset), lights);

    vec4 dice = body.lobes.toe.dice;
    float reach = APRON_M * mix(APRON_SHARES.x, APRON_SHARES.y, dice.z * dice.w);
    float coverage = ramp(reach + footprint, reach - footprint, site.toLava);
    colour = vec4(emit(radiance), coverage * traitsHere().nearLava);
}

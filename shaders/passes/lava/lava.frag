// Draws lava over the shaded ground. Alpha is coverage, which the heat shimmer reads later.
#include "lava-flow/crust.glsl"
#include "lava-flow/sheen.glsl"
#include "passes/common/g_buffer.glsl"
#include "passes/common/plane.glsl"
#include "passes/lava/body.glsl"
#include "passes/lava/glow.glsl"
#include "passes/lava/site.glsl"
#include "passes/post/emit.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/sky/haze.glsl"

const vec3 CRUST_ALBEDO = vec3(0.02, 0.021, 0.024);
const float DAY_THRESHOLD = 0.36;  // of heat
const float CONTACT_M = 1.5;
const float STRETCH = 2.4;  // flows draw their crust out along their length

out vec4 colour;

void main() {
    if (traitsOfQuad().nearLava == 0.0) {
        discard;
    }
    Lights lights = passedLights();
    vec3 offset = ray * max(depthHere(), 0.1);  // a quad on a ridge may hold some sky
    vec3 position = fromCamera(offset);
    float metres = length(offset);
    vec3 direction = normalize(ray);

    LavaSite site = lavaSiteAt(position.xz);
    vec2 slope = site.slope;
    float footprint = pixelFootprint(offset, normalOfSlope(slope));
    float pastLake = length(site.fromVent) - site.lakeRadius;
    vec2 onFlow = vec2(site.across, pastLake / STRETCH);
    float inward = saturate(-site.toLava / site.margin);
    float molten = sqrt(inward) * mix(1.0, 0.5, saturate(site.spent));
    float welling = 0.62 + 0.38 * ramp(-0.4, -1.0, pastLake / site.lakeRadius);  // hottest within
    molten *= mix(1.0, welling, ramp(0.0, -40.0, pastLake));
    LavaFlow flow = sceneLava();
    flow.fine = SURFACE_DETAIL > 1;
    LavaCrust crust = lavaCrust(flow, pastLake < 0.0 ? site.fromVent : onFlow, molten, footprint);
#if SURFACE_DETAIL < 2
    // Plain crust is as smooth as plastic from close by. From afar this loop ends at once.
    crust.slope += 0.25 * rubble(flow, flow.offset.xy + onFlow / flow.size, 2.0 * footprint).yz;
#endif
    LavaBody body = lavaBodyAt(position.xz, site.toLava, site.margin, footprint);
    float heat = max(crust.heat * (1.0 - 0.6 * body.levee),
        0.9 * ramp(14.0, 0.0, abs(pastLake)) * inward);
    heat = max(heat, max(body.breakout * (0.55 + 0.2 * crust.slope.y), 0.6 * body.glow));

    // Daylight drowns a dull glow, and leaves only the cracks and the open melt.
    float drowned = DAY_THRESHOLD * ramp(1.2, 0.6, flow.power) * ramp(25.0, 2.0, footprint);
    heat *= ramp(drowned - 0.12, drowned + 0.12, heat + 0.12 - 0.3 * drowned);

    vec3 normal = normalOfSlope(slope + body.slope + (0.7 + body.levee) * crust.slope);
    vec3 key = lights.key * keyVisibility(position, roughHorizonAt(position.xz));
#if SOLID_SHADOWS
    key *= solidShadow(offset);
#endif
    // Light from the cracks comes from the side, and so picks out the roughness.
    vec3 light = lights.sky * (0.6 + 0.4 * normal.y) + key * (saturate(dot(normal, toKey)) / PI)
        + lavaLight(flow) * (0.03 + 0.3 * square(saturate(normal.x + 0.2)));
    vec3 mirrored = mix(1.3 * vec3(luminance(lights.sky)), lights.sky, 0.4)
        * ramp(-0.2, 0.15, reflect(direction, normal).y);
    vec3 radiance = CRUST_ALBEDO * light
        + (1.0 - 0.7 * body.levee) * lavaSheen(normal, direction, mirrored, toKey, key);
    radiance = radiance * (1.0 - 0.92 * body.seam) + lavaEmission(flow, heat);

    // Just outside the front, the ground is in its contact shadow.
    float solid = ramp(-footprint - 0.05, footprint + 0.05, body.inside);
    float coverage = max(solid, 0.75 * square(ramp(-CONTACT_M, 0.0, body.inside)));
    radiance *= solid / (coverage + 1e-4);
    coverage *= traitsHere().nearLava;
    colour = vec4(emit(throughAir(radiance, direction, metres, lights)), coverage);
}

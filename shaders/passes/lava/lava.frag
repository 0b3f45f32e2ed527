// Draws lava over the shaded ground. Alpha is coverage, which the heat shimmer reads later.
#include "passes/common/plane.glsl"
#include "lava-flow/crust.glsl"
#include "passes/lava/glow.glsl"
#include "passes/lava/site.glsl"
#include "passes/post/emit.glsl"
#include "passes/sky/haze.glsl"
#include "passes/terrain/linear_depth.glsl"

const vec3 CRUST_ALBEDO = vec3(0.022, 0.02, 0.021);
const float STRETCH = 2.4;  // flows draw their crust out along their length

out vec4 colour;

void main() {
    Lights lights = passedLights();
    float depth = signedDepthHere();
    vec3 offset = ray * max(-depth, 0.1);  // the early-Z mask may reach past the ground near lava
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
    float heat = max(crust.heat, 0.9 * ramp(14.0, 0.0, abs(pastLake)) * inward);

    vec3 normal = normalOfSlope(slope + crust.slope);
    // Light from the cracks comes from the side, and so picks out the roughness.
    vec3 light = lights.sky * normal.y + 0.2 * lights.key * saturate(dot(normal, toKey))
        + lavaLight(flow) * (0.03 + 0.35 * square(saturate(normal.x + 0.2)));
    vec3 radiance = CRUST_ALBEDO * light + lavaEmission(flow, heat);
    float coverage = ramp(footprint + 1.0, -footprint - 1.0, site.toLava + 4.0 * crust.slope.x);
    coverage *= depth < 0.0 ? 1.0 : 0.0;
    colour = vec4(emit(throughAir(radiance, direction, metres, lights)), coverage);
}

// The second half of baking a cascade: its horizon map and ambient occlusion.
//
// Storing the horizon toward the sun, rather than lit or unlit, gives shadow edges sharper than a
// texel, which follow the sun's height without another bake.
#include "common/lattice.glsl"
#include "common/maths.glsl"
#include "materials/climate.glsl"
#include "passes/common/sea.glsl"
#include "passes/shadows/baking.glsl"
#include "passes/sky/sun.glsl"

uniform sampler2D heightAtlas;

const float LONGEST_SHADOW_M = 17000.0;
const int OCCLUSION_SAMPLES = 10;

out vec4 baked;  // sine of the horizon toward the key light, ambient occlusion, local climate

float heightAt(vec2 position, vec4 which) {
    return max(textureLod(heightAtlas, atlasUv(position, which), 0.0).x, waterLevel);
}

// Which cascade to read depends on the length of the step and not on where the maps happen to lie,
// so a texel comes out the same each time that it is baked.
vec4 cascadeFor(float metres) {
    vec4 coarser = vec4(0.0, baking.x, baking.x + baking.y, 1.0 - baking.w);
    vec4 holds = step(vec4(metres), cascadeWidth * (0.1 * baking + 0.22 * coarser));
    holds.w = 1.0;
    return holds - vec4(0.0, holds.xyz);
}

float horizonSine(vec2 position, float height) {
    float nearest = 1.5 * bakedTexel();
    float steepest = -0.1;
    for (int i = 0; i < HORIZON_STEPS; i++) {
        float along = float(i) / float(HORIZON_STEPS - 1);
        float metres = nearest + LONGEST_SHADOW_M * along * along * mix(0.25, 1.0, along);
        float there = heightAt(position + keyBearing * metres, cascadeFor(metres));
        steepest = max(steepest, (there - height) / metres);
    }
    return steepest * inversesqrt(1.0 + steepest * steepest);
}

// 1 is unoccluded. Opposite samples are averaged, so a hollow is occluded but an even slope is not.
float ambientOcclusion(vec2 position, float height) {
    float hidden = 0.0;
    vec2 direction = vec2(1.0, 0.0);
    float metres = 1.5 * bakedTexel();
    for (int i = 0; i < OCCLUSION_SAMPLES; i++) {
        vec4 which = cascadeFor(metres);
        float rim = heightAt(position + direction * metres, which)
            + heightAt(position - direction * metres, which);
        hidden += saturate((0.5 * rim - height) / metres);
        direction = toLattice(direction, GOLDEN_TURN);
        metres *= 1.4;
    }
    return 1.0 / (1.0 + 4.5 * hidden / float(OCCLUSION_SAMPLES));
}

void main() {
    vec2 position = bakedPosition();
    float height = max(texelFetch(heightAtlas, ivec2(gl_FragCoord.xy), 0).x, waterLevel);
    baked = vec4(
        horizonSine(position, height), ambientOcclusion(position, height), localClimate(position));
}

// The glow that a volcano's crater throws on the undersides of the clouds.
#include "passes/clouds/layer.glsl"
#include "passes/lava/glow.glsl"
#include "passes/lava/craters.glsl"
#include "terrain/terrain.glsl"

vec3 craterLight(vec3 position) {
    vec4 crater;
    craterNear(position.xz, crater);
    vec3 fromCrater = (position - crater.xyz) / (0.13 * crater.w);
    float fire = min(2.0 * lavaAmount, 1.0) / square(1.0 + dot(fromCrater, fromCrater));
    float underside = 1.0 - saturate(cloudLayerHeight(sceneClouds(), position.y));
    return 0.15 * fire * underside * lavaLight(sceneLava());
}

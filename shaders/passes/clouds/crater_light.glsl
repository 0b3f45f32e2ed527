// The glow that a volcano's crater throws on the undersides of the clouds.
#include "passes/clouds/layer.glsl"
#include "passes/lava/glow.glsl"
#include "terrain/volcano.glsl"

vec3 craterLight(vec3 position) {
    Volcano volcano = volcanoNear(position.xz);
    vec3 fromCrater = vec3(volcano.offset, position.y - volcano.height) / (0.13 * volcano.radius);
    float fire = min(2.0 * lavaAmount, 1.0) / square(1.0 + dot(fromCrater, fromCrater));
    float underside = 1.0 - saturate(cloudLayerHeight(sceneClouds(), position.y));
    return 0.15 * fire * underside * lavaLight(sceneLava());
}

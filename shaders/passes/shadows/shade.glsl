// Sun and sky light on a surface, with the shadows of mountains and clouds.
#include "passes/clouds/shadow.glsl"
#include "common/maths.glsl"
#include "passes/shadows/atlas.glsl"
#include "passes/sky/lights.glsl"

uniform sampler2D horizonAtlas;

const float PENUMBRA = 0.028;  // in sines of elevation
const vec3 GROUND_BOUNCE = vec3(0.016, 0.015, 0.009);

// The horizon's sine (x), ambient occlusion (y) and local climate (zw), as baked by
// passes/shadows/horizon.frag. The finest cascade that reaches is used, fading into the next.
vec4 horizonMapAt(vec2 position) {
    float away = max(abs(position.x), abs(position.y));
    vec4 fine = cascadeServing(position);
    vec4 coarse = vec4(0.0, fine.xy, fine.z + fine.w);
    return mix(
        textureLod(horizonAtlas, atlasUv(position, fine), 0.0),
        textureLod(horizonAtlas, atlasUv(position, coarse), 0.0),
        ramp(0.7, 1.0, away / dot(fine, cascadeReach)));
}

// The horizon alone, for the sea: one fetch from the third cascade, and none beyond it.
float roughHorizonAt(vec2 position) {
    float beyond = ramp(0.7, 1.0, max(abs(position.x), abs(position.y)) / cascadeReach.z);
    return textureLod(horizonAtlas, atlasUv(position, vec4(0.0, 0.0, 1.0, 0.0)), 0.0).x - beyond;
}

float aboveHorizon(float horizonSine) {
    return ease(-PENUMBRA, PENUMBRA, toKey.y - horizonSine);
}

float keyVisibility(vec3 position, float horizonSine) {
    return aboveHorizon(horizonSine) * cloudShadow(position);
}

// The sky, and the key light after a bounce off the land.
vec3 ambientLight(Lights lights) {
    return lights.sky + lights.key * GROUND_BOUNCE * saturate(toKey.y + 0.1);
}

// The radiance of a white diffuse surface. An ambient `occlusion` of 1 is unoccluded.
vec3 daylightOn(vec3 position, vec3 normal, float horizonSine, float occlusion, Lights lights) {
    float direct = saturate(dot(normal, toKey)) * keyVisibility(position, horizonSine);
    return lights.key * direct / PI + ambientLight(lights) * (0.5 + 0.5 * normal.y) * occlusion;
}

// The ground's material under its shading terms: ambient occlusion, terrain shadow and bounced
// light. This is the costly part of shading.
#include "passes/common/sea.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/terrain/diffuse.glsl"
#include "passes/terrain/material.glsl"
#include "passes/water/streams.glsl"

const float FACE_BOUNCE = 0.5;  // an outcrop stands right over sunlit ground, and gets more
const float NEAR_STREAM_M = 0.7;  // with finer detail than this, the ground shows a river's bed

uniform float treesDrawnTo;  // metres; further off, the ground shows a forest's canopy instead

// The key light that sunlit slopes throw onto this one, as a share of its full strength. They fill
// what the sky does not, are taken to be of the same material, and are brightest opposite the
// light.
float bouncedLight(Material material, float skyward) {
    float opposite = 0.6 - 0.5 * dot(material.normal.xz, toKey.xz);
    float reflectance = min(0.05 + 0.45 * luminance(material.albedo), 0.25);
    return (1.0 - skyward) * opposite * reflectance * ramp(0.03, 0.7, toKey.y);
}

// `terrain` has its octaves down to `shortest` metres. `unshaded` is the share of the key light
// that solids let past.
Diffuse surfaceOf(Terrain terrain, RockFace face, vec3 position, float shortest, float unshaded) {
    vec4 cached = horizonMapAt(position.xz);
    float away = distance(position, fromCamera(vec3(0.0)));
    float canopy = ramp(0.4, 1.0, away / (treesDrawnTo + 20.0));
    Material material = materialOf(
        terrain, face, position, position.y - waterLevel, cached.zw, canopy, shortest);
#if STREAMED
    float wet = coverageOf(terrain.toWater + terrain.halfWidth, terrain.halfWidth, 0.6 * shortest);
    wet *= ramp(0.0, 0.5, shortest - NEAR_STREAM_M);
    material.albedo = mix(material.albedo, distantStreamAlbedo(terrain.rapids), wet);
#endif

    float occlusion = cached.y * clamp(1.0 + 0.3 * terrain.crest, 0.5, 1.15) * face.occlusion;
    float skyward = (0.55 + 0.45 * material.normal.y) * occlusion;
    // The sky is brighter on the key light's side, which gives shape even to what is in shadow.
    skyward *= 1.0 + 0.6 * dot(material.normal.xz, toKey.xz);
    // The tone curve flattens the shading of snow, so it is given more contrast than it has.
    float facing = saturate(dot(material.normal, toKey));
    facing *= mix(1.0, 0.3 + 0.7 * facing, ramp(0.3, 0.6, luminance(material.albedo)));
    float direct = facing * aboveHorizon(cached.x) * unshaded
        + bouncedLight(material, min(skyward, 1.0)) * face.occlusion
            * (1.0 + FACE_BOUNCE * face.share);
    vec3 sheltered = mix(skyUnderTrees(material.cover), vec3(1.0), canopy);
    return Diffuse(
        material.albedo * sheltered * skyward * (1.0 - material.hollow),
        direct / (skyward * sheltered.g));
}

// The ground's material and shading terms: albedo, normal, ambient occlusion and terrain shadow.
// This is the costly part of shading. It runs in every pixel, or in passes/terrain/tile.frag.
#include "passes/common/sea.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/terrain/albedo.glsl"
#include "passes/terrain/crags.glsl"
#include "passes/terrain/diffuse.glsl"
#include "passes/water/streams.glsl"

// `terrain` has its octaves down to `shortest` metres.
Diffuse surfaceOf(Terrain terrain, vec3 position, float shortest) {
    Crags crags = cragsAt(position, terrain.shape.yz, shortest);
    terrain.shape.yz = -crags.normal.xz / max(crags.normal.y, 0.1);

    vec4 cached = horizonMapAt(position.xz);
    float altitude = position.y - waterLevel;
    Cover cover = coverOf(terrain, altitude, cached.zw);
    vec3 albedo = groundAlbedo(terrain, cover, altitude, crags.tone, shortest);
#if DRAINAGE
    float wet = coverageOf(terrain.toWater + terrain.halfWidth, terrain.halfWidth, 0.6 * shortest);
    albedo = mix(albedo, distantStreamAlbedo(terrain.rapids), wet);
#endif

    vec3 normal = normalOfSlope(terrain.shape.yz + 0.13 * (1.0 - 0.7 * cover.snow) * terrain.tufts);
    float occlusion = cached.y * clamp(1.0 + 0.3 * terrain.crest, 0.5, 1.15);
    float skyward = (0.5 + 0.5 * normal.y) * occlusion;
    float direct = saturate(dot(normal, toKey)) * aboveHorizon(cached.x);
    return Diffuse(albedo * skyward, direct / skyward);
}

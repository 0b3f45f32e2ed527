// An outcrop at low, which has no deferred shading: plain stone, lit where it is drawn.
#include "passes/common/solid.glsl"
#include "passes/outcrops/face.glsl"
#include "passes/post/emit.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/sky/haze.glsl"
#include "passes/terrain/detail.glsl"
#include "rock/crags.glsl"

const float PIXELS_PER_CRAG = 5.0;
const float SLOPE_BOUNCE = 0.05;
const float TONE_CONTRAST = 0.27;

void main() {
    Lights lights = readLights();
    vec3 position = fromCamera(offset);
    vec3 normal = faceNormal();
    RockDetail crags = rockCrags(
        sceneRock(), position, normal, 1.0, PIXELS_PER_CRAG * pixelFootprint(offset, normal));
    vec4 cached = horizonMapAt(position.xz);
    vec3 albedo = stone.rgb * (1.0 + TONE_CONTRAST * (crags.tone + stone.a - 0.5));
    vec3 light = daylightOn(
        position, rockNormal(normal, crags.push), cached.x, cached.y * occlusion, lights);
    light += lights.key * (SLOPE_BOUNCE * saturate(toKey.y) * (1.0 - normal.y));
    vec3 radiance = albedo * (1.0 - 0.5 * crags.hollow) * light;
    writeSolid(emit(throughAir(radiance, normalize(offset), length(offset), lights)), normal);
}

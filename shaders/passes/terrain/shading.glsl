// Shades the ground in one pixel, with every octave down to the size of a few pixels.
#include "passes/lava/glow.glsl"
#include "passes/sky/haze.glsl"
#include "passes/terrain/lod.glsl"
#include "passes/terrain/surface.glsl"
#include "passes/terrain/walls.glsl"
#include "passes/water/gorge.glsl"
#include "passes/weather/wet.glsl"

const float PIXELS_PER_WAVELENGTH = 2.4;  // an octave fades out between this and half of it
const float GORGE_LIGHT = 0.6;  // the share of the sky that the deepest gorge sees
const vec2 PUDDLE_SLOPES = vec2(0.14, 0.06);
const vec2 PUDDLE_NOISE = vec2(-0.35, -0.5);
const float WET_RELIEF = 0.25;
const float SHEEN_M = 1500.0;  // from further off, grass and leaves hide the shine
const float FOOT_M = 0.2;  // an outcrop blends into the ground over this height

// `right` and `up` lead from `offset` to the ground in the next pixels. `unshaded` is the share of
// the key light that solids let past. The result's alpha is the ground's steepness.
vec4 shadeGround(
    vec3 offset, vec3 right, vec3 up, RockFace face, bool sculpted, float unshaded, Lights lights
) {
    vec3 position = fromCamera(offset);
    vec3 direction = normalize(offset);
    vec3 facet = face.share > 0.0 ? face.normal : unitOrZero(cross(right, up));
    float shortest = PIXELS_PER_WAVELENGTH * pixelFootprint(offset, facet);
    Terrain terrain = terrainAt(position.xz, octavesDownTo(shortest));
#if STEPPED
    float pixelsDown = length(up) / (length(offset) * pixelAngle);
    float missed = max(wallShare(facet, direction), ledgeShare(facet, offset, pixelsDown))
        * ramp(2.5, 1.5, length(terrain.shape.yz));
    terrain.shape.yz = mix(terrain.shape.yz, -facet.xz / max(facet.y, 0.15), missed);
#endif
    // A bank's own slope leaves out the fall of its river, which makes it as steep as any cliff.
    terrain.shape.yz += terrain.level.yz * ease(BANK_M, 0.0, terrain.toWater);
    face.share *= ramp(0.0, FOOT_M + shortest, position.y - terrain.shape.x + 0.5 * shortest);
    face.occlusion = mix(1.0, face.occlusion, face.share);
    if (sculpted) {
        vec3 gorge = gorgeDepth(terrain, position.xz, cdlodCellSize(sceneCdlod(), position.xz));
        terrain.shape -= gorge;
        terrain.fray *= ramp(1.0, 0.0, gorge.x);  // it would streak the walls
        face.occlusion *= mix(1.0, GORGE_LIGHT, saturate(gorge.x / WATER_STEP_M));
    }
    Diffuse diffuse = surfaceOf(terrain, face, position, shortest, unshaded);

    vec3 key = lights.key * (diffuse.sunlit * cloudShadow(position) / PI);
    vec3 glow = lavaGlowSeenFrom(terrain.toLava, length(offset));
    vec3 radiance = diffuse.colour * (key + ambientLight(lights) + glow);
    float puddle = ramp(PUDDLE_SLOPES.x, PUDDLE_SLOPES.y, length(terrain.shape.yz))
        * ramp(PUDDLE_NOISE.x, PUDDLE_NOISE.y, terrain.fray + 0.5 * terrain.grain);
    vec3 normal = normalOfSlope(terrain.shape.yz - (1.0 - puddle) * WET_RELIEF * terrain.tufts);
    radiance = radiance * wetDarkening(position.y)
        + lights.sky * wetSheen(position.y, normal, direction, puddle)
            * ramp(SHEEN_M, 0.0, length(offset));
    return vec4(throughAir(radiance, direction, length(offset), lights), length(terrain.shape.yz));
}

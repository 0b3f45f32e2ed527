// Shades the sea: the bed seen through the water, foam, reflections and sun glitter.
#include "passes/common/ground_gradient.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/water/sea.glsl"

out vec4 colour;

vec3 mirroredIn(Sea sea, WaterSurface surface) {
    vec3 skyward = waterReflection(surface, sea.direction);
    vec3 sky = reflectedSky(fromCamera(sea.offset), skyward, passedLights());
    float sharp = ramp(0.6, 0.0, leanOf(surface.roughness));
    vec4 scene = sharp * reflectionAt(uv, sea.direction, surface.slope);
    return sky * (1.0 - scene.a) + scene.rgb;
}

void main() {
    Sea sea = seaHere();
    vec3 position = fromCamera(sea.offset);
    float horizon = SURFACE_DETAIL > 2 ? horizonMapAt(position.xz).x : roughHorizonAt(position.xz);
    float sunlit = keyVisibility(position, horizon) * solidShadow(sea.offset);
    vec2 seaward = groundGradient(sea.depth, position.xz);
    WaterSurface surface = waterBreakers(
        sceneWater(), sea.waves, position.xz, sea.depth, seaward, sea.footprint, sunlit);
    surface = weathered(surface, position, sea.footprint, seaStillness());
    vec3 radiance = seaRadiance(sea, surface, mirroredIn(sea, surface), sunlit);
    colour = vec4(throughAir(radiance, sea.direction, length(sea.offset), passedLights()), 0.0);
}

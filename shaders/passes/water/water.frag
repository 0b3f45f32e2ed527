// Shades the sea: the bed seen through the water, foam, reflections and sun glitter.
#include "passes/shadows/shade.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/water/sea.glsl"

out vec4 colour;

// What the water reflects (rgb), and the key light's visibility (a).
vec4 surroundings(Sea sea) {
    vec3 position = fromCamera(sea.offset);
    vec3 reflected = reflect(sea.direction, sea.normal);
    vec3 skyward = normalize(vec3(reflected.x, abs(reflected.y) + sea.lean + 0.005, reflected.z));
    vec3 sky = reflectedSky(position, skyward, passedLights());
    vec4 scene = ramp(0.6, 0.0, sea.lean) * reflectionAt(uv, sea.direction, sea.waves.slope);
    float horizon = SURFACE_DETAIL > 2 ? horizonMapAt(position.xz).x : roughHorizonAt(position.xz);
    float sunlit = keyVisibility(position, horizon) * solidShadow(sea.offset);
    return vec4(sky * (1.0 - scene.a) + scene.rgb, sunlit);
}

void main() {
    Sea sea = seaHere();
    vec3 radiance = seaRadiance(sea, surroundings(sea));
    colour = vec4(throughAir(radiance, sea.direction, length(sea.offset), passedLights()), 0.0);
}

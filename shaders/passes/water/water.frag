// Shades the sea and the rivers: the bed seen through the water, foam, reflections and sun glitter.
#include "passes/common/plane.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/post/emit.glsl"
#include "passes/terrain/linear_depth.glsl"
#include "passes/water/albedo.glsl"
#include "passes/water/current.glsl"
#include "passes/water/reflection.glsl"
#include "passes/water/specular.glsl"

out vec4 colour;

#if COARSE_LIGHT  // read both results from passes/water/coarse.frag's render target
uniform sampler2D seaHaze;

vec4 surroundings(vec3 position, vec3 direction, vec2 slope, float lean) {
    return reflectionAt(uv, direction, slope);
}

vec3 hazed(vec3 radiance, vec3 direction, float metres) {
    vec4 haze = textureLod(seaHaze, uv, 0.0);
    return radiance * haze.a + haze.rgb;
}
#else
// What the water reflects (rgb), and the key light's visibility (a).
vec4 surroundings(vec3 position, vec3 direction, vec2 slope, float lean) {
    vec3 reflected = reflect(direction, normalOfSlope(slope));
    vec3 skyward = normalize(vec3(reflected.x, abs(reflected.y) + lean + 0.005, reflected.z));
    vec3 sky = reflectedSky(position, skyward, passedLights());
    vec4 scene = ramp(0.6, 0.0, lean) * reflectionAt(uv, direction, slope);
    float horizon = SURFACE_DETAIL > 2 ? horizonMapAt(position.xz).x : roughHorizonAt(position.xz);
    return vec4(sky * (1.0 - scene.a) + scene.rgb, keyVisibility(position, horizon));
}

vec3 hazed(vec3 radiance, vec3 direction, float metres) {
    return throughAir(radiance, direction, metres, passedLights());
}
#endif

void main() {
    Lights lights = passedLights();
    float seaDepth = depthOfSea(ray);
    vec3 position = fromCamera(ray * seaDepth);
    float metres = length(ray) * seaDepth;
    vec3 direction = normalize(ray);
    float bedDepth = depthHere();
    float depth = bedDepth > 0.0 ? max((seaDepth - bedDepth) * ray.y, 0.0) : 1e3;

    float footprint = metres * detailAngle * inversesqrt(0.01 - direction.y);
    Waves waves = wavesAt(position.xz, footprint);
#if CURRENTS
    waves.slope += currentAt(position.xz, depth, footprint, surfPhase);
#endif
    vec3 normal = normalOfSlope(waves.slope);
    // Waves too small to see lean toward the eye on average, and reflect higher, darker sky.
    float lean = 0.7 * sqrt(waves.roughness);
    vec4 around = surroundings(position, direction, waves.slope, lean);
    float sunlit = around.a;
    vec3 light = lights.key * (sunlit * saturate(toKey.y) / PI) + lights.sky;
    vec3 radiance = waterAlbedo(depth, waves, sunlit) * light;

    float wet = ramp(0.0, 0.25, depth);
    radiance = mix(radiance, around.rgb, wet * fresnel(lean - dot(direction, normal)));
    radiance += lights.key * (wet * sunlit * glitter(normal, direction, waves.roughness));
    colour = vec4(emit(hazed(radiance, direction, metres)), 0.0);
}

// Marches one ray in four of the cloud buffer each frame; passes/clouds/resolve.frag gathers them.
#include "passes/clouds/crater_light.glsl"
#define CLOUD_EXTRA_LIGHT(position) craterLight(position)
#include "clouds/march.glsl"
#include "passes/clouds/god_rays.glsl"
#include "passes/common/dither.glsl"
#include "passes/common/plane.glsl"
#include "passes/sky/haze.glsl"
#include "passes/terrain/linear_depth.glsl"

uniform vec2 marchTexel;
uniform vec2 marchShift;  // from the middle of a marched texel to this frame's ray

layout(location = 0) out vec4 cloud;  // radiance times opacity, and opacity
layout(location = 1) out vec4 range;  // x / y: kilometres to the cloud; zw: litAir()

// The furthest surface near this ray. Marching a little behind each ridge leaves no halo round it.
float surfaceDistance(vec2 rayUv, vec3 ray) {
    vec2 reach = 0.9 * marchTexel;
    vec2 across = vec2(-reach.x, reach.y);
    float depth = max(
        max(depthOfGround(rayUv + reach), depthOfGround(rayUv - reach)),
        max(depthOfGround(rayUv + across), depthOfGround(rayUv - across)));
    return min(depth, depthOfSea(ray)) * length(ray);
}

void main() {
    Lights lights = passedLights();
    Clouds clouds = sceneClouds();
    clouds.toSun = toKey;
    clouds.sunlight = lights.keyAloft;
    clouds.skylight = lights.sky;
    clouds.steps = MARCH_STEPS;
    clouds.lightSteps = LIGHT_STEPS;

    vec3 through = rayThrough(uv + marchShift);
    vec3 direction = normalize(through);
    float limit = min(surfaceDistance(uv + marchShift, through), viewReach);
    float jitter = dither(ivec2(gl_FragCoord.xy));
    CloudHit hit = cloudMarch(clouds, fromCamera(vec3(0.0)), direction, limit, jitter);

    // At the edge of the world a cloud fades out by its opacity, so the haze stops short of there.
    float opacity = hit.opacity * ease(viewReach, 0.5 * viewReach, hit.metres);
    vec3 radiance = atmosphereAerialPerspective(sceneAtmosphere(), hit.radiance,
        airlightToward(direction), cameraHeight, direction, min(hit.metres, 0.6 * viewReach));
    cloud = opacity * vec4(radiance, 1.0);

    // A ray that meets no cloud still gives a distance, that of the layer, with a tiny weight.
    float toLayer = min(cloudLayerSpan(clouds, cameraHeight, direction.y).x, limit);
    range.xy = 1e-3 * vec2(1e-3 * toLayer, 1.0) + opacity * vec2(1e-3 * hit.metres, 1.0);
    range.zw = litAir(direction, limit, jitter);
}

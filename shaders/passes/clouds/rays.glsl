// Marches one ray in four of the cloud buffer each frame; passes/clouds/resolve.frag gathers them.
#include "passes/clouds/crater_light.glsl"
#define CLOUD_EXTRA_LIGHT(position) craterLight(position)
#include "clouds/clouds.glsl"
#include "passes/clouds/god_rays.glsl"
#include "passes/clouds/inside.glsl"
#include "passes/clouds/showers.glsl"
#include "passes/clouds/wisps.glsl"
#include "passes/common/dither.glsl"
#include "passes/common/plane.glsl"
#include "passes/sky/haze.glsl"
#include "passes/sky/overcast.glsl"
#include "passes/terrain/occluders.glsl"

uniform int marchedLayers;  // 2 adds the wisps
uniform vec2 marchTexel;
uniform int marchBlock;
uniform vec2 marchShift;  // from the middle of a marched texel to this frame's ray

layout(location = 0) out vec4 cloud;  // radiance times opacity, and opacity
layout(location = 1) out vec4 range;  // x / y: kilometres to the cloud; zw: litAir()

const float WISP_REACH_M = 20000.0;
const int FULL_OCTAVES = 5;  // whoever asks for fewer wants to see smooth clouds
const float USUAL_CLOUD_M = 8000.0;
const float CLOUD_REACH = LIGHTS > 2 ? 1.7 : 1.0;  // times the land's, to come down to the horizon
const float LEAST_GREYING = 0.2;  // the glow round a setting sun is less red than its disc
const float CRISPNESS = 7.0;
const float CLEARING_M = 420.0;

// At the edge of the world a cloud fades out by its opacity, so the haze stops short of there.
CloudHit fadedBy(float reach, CloudHit hit) {
    hit.opacity *= ease(reach, 0.5 * reach, hit.metres);
    return hit;
}

// The main layer, and the wisps if there are any.
CloudHit marchedLayersAlong(Clouds clouds, vec3 direction, float surface, float jitter) {
    // Beneath a closed deck, whatever light comes through it is grey.
    float under = overcast() * ramp(0.3, 0.0, cloudLayerHeight(clouds, cameraHeight));
    clouds.highSunlight = (readHighLights()[1] - clouds.sunlight) * (1.0 - under);
    clouds.sunlight = mix(clouds.sunlight, greyed(clouds.sunlight), max(under, LEAST_GREYING));
    CloudHit hit = CloudHit(vec3(0.0), 0.0, NEVER_M);
    float reach = CLOUD_REACH * viewReach;
    for (int layer = 0; layer < marchedLayers; layer++) {
        CloudHit found = cloudMarch(clouds, clouds.eye, direction, min(surface, reach), jitter);
        float metres = found.opacity > 0.0 ? found.metres : INSIDE_M;
        found.radiance *= veilsInside(clouds, direction, metres);
        found = fadedBy(reach, found);
        if (layer > 0) {
            found.radiance *= WISP_LIGHT;
            found = cloudsTogether(hit, found);
        }
        hit = found;
        clouds = wispsUnder(clouds);
        reach = min(reach, WISP_REACH_M);
    }
    return hit;
}

// The march comes first. It needs the most registers, and so should have little to hold meanwhile.
CloudHit allLayers(Clouds clouds, vec3 direction, float surface, float jitter) {
    CloudHit hit = marchedLayersAlong(clouds, direction, surface, jitter);
    Clouds sheet = clouds;
    sheet.sunlight = readHighLights()[1];
    CloudHit sheets = cloudCirrus(sheet, clouds.eye, direction, surface);
    if (WEATHERED == 1 && clouds.altocumulus > 0.0) {
        sheet.sunlight = readHighLights()[0];
        sheets = cloudsTogether(sheets, cloudAltocumulus(sheet, clouds.eye, direction, surface));
    }
    float limit = min(surface, viewReach);
    CloudHit showers = showersAlong(clouds, direction, limit, jitter, passedLights().key);
    return cloudsTogether(cloudsTogether(sheets, hit), showers);
}

// This frame's ray for this texel. It has no anti-aliasing jitter, which would blur the history.
vec3 cloudRay() {
    return rayThrough(uv + marchShift - jitter);
}

// Writes both outputs, for a ray that ends at the sea or at this linear depth.
void marchClouds(vec3 through, float depth) {
    Lights lights = passedLights();
    Clouds clouds = sceneClouds();
    clouds.toSun = toKey;
    clouds.sunlight = lights.keyAloft;
    clouds.skylight = lights.sky;
    clouds.eye = fromCamera(vec3(0.0));
    clouds.blur = 0.8 * pixelAngle * targetSize.y * marchTexel.y / float(marchBlock);
    clouds.steps = MARCH_STEPS;
    clouds.lightSteps = LIGHT_STEPS;
    clouds.lights = LIGHTS;
    clouds.octaves += cloudOctaves < FULL_OCTAVES ? 0 : VAPOUR_OCTAVES;
    clouds.crispness = LIGHTS > 1 ? CRISPNESS : 1.0;
    clouds.clearing = LIGHTS > 1 ? CLEARING_M : 0.0;

    vec3 direction = normalize(through);
    float surface = min(depth, depthOfSea(through)) * length(through);
    float limit = min(surface, viewReach);
    float stagger = dither(ivec2(gl_FragCoord.xy));
    CloudHit hit = allLayers(clouds, direction, surface, stagger);

    float opacity = hit.opacity;
    vec3 radiance = atmosphereAerialPerspective(sceneAtmosphere(), hit.radiance,
        airlightToward(direction), cameraHeight, direction, min(hit.metres, 0.6 * viewReach));
    cloud = opacity * vec4(radiance, 1.0);

    // A ray that meets no cloud still gives a distance, that of the layer, with a tiny weight.
    float toLayer = cloudLayerSpan(clouds, cameraHeight, direction.y).x;
    toLayer = min(max(toLayer, USUAL_CLOUD_M), limit);
    range.xy = 1e-3 * vec2(1e-3 * toLayer, 1.0) + opacity * vec2(1e-3 * hit.metres, 1.0);
    // Only the air in front of a cloud shows.
    range.zw = litAir(direction, mix(limit, min(hit.metres, limit), opacity), stagger);
}

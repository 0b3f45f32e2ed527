// The light that reaches a point in the open or in the caves, and the air in front of it.
#include "passes/caves/light.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/sky/haze.glsl"

uniform bool inCaves;
uniform sampler2D heightAtlas;
uniform sampler2D skyLut;

const vec3 LAND_ALBEDO = vec3(0.1, 0.11, 0.07);  // what lights a surface from below
const vec2 ALOFT_M = vec2(10.0, 40.0);  // above the ground, where its horizon map ceases to hold
const float FIRST_LOOK_M = 20.0;
const float LOOK_GROWTH = 1.3;
const int HORIZON_LOOKS = 26;
const float TREE_BIAS_M = 0.5;
const float HORIZON_BLUR = 0.1;  // in a mirror, as a sine of elevation

struct SceneLight {
    vec3 toKey;  // toward the sun, the moon or the caves' lamp
    vec3 key;  // its irradiance, after every shadow
    vec3 ambient;  // the mean radiance of all else that the surface faces
    vec3 mirrored;  // the radiance that a mirror would show the camera
};

float landHeight(vec2 position) {
    return textureLod(heightAtlas, atlasUv(position, cascadeServing(position)), 0.0).x;
}

// The sine of the land's skyline toward the key light, as seen from a point in the air.
float horizonFrom(vec3 position) {
    float steepest = -1.0;
    float metres = FIRST_LOOK_M;
    for (int i = 0; i < HORIZON_LOOKS; i++) {
        float rise = max(landHeight(position.xz + keyBearing * metres), waterLevel) - position.y;
        steepest = max(steepest, rise / metres);
        metres *= LOOK_GROWTH;
    }
    return steepest * inversesqrt(1.0 + steepest * steepest);
}

SceneLight daylightAt(vec3 offset, vec3 normal) {
    Lights lights = readLights();
    vec3 position = fromCamera(offset);
    vec2 onGround = horizonMapAt(position.xz).xy;
    float aloft = ramp(ALOFT_M.x, ALOFT_M.y, position.y - landHeight(position.xz));
    float sunlit = keyVisibility(position, mix(onGround.x, horizonFrom(position), aloft))
        * treeShadow(offset, TREE_BIAS_M, 1.0) * modelShadow(offset, normal);
    vec3 key = mix(lights.key, lights.keyAloft, saturate(position.y / cloudsAltitude));

    vec3 above = ambientLight(lights) * mix(onGround.y, 1.0, aloft);
    float landSunlit = saturate(toKey.y) * keyVisibility(position, onGround.x);
    vec3 below = LAND_ALBEDO * (above + lights.key * landSunlit / PI);
    vec3 reflected = reflect(normalize(offset), normal);
    vec3 sky = textureLod(skyLut, skyLutUv(vec3(reflected.xz, abs(reflected.y)).xzy), 0.0).rgb;
    sky = mix(sky, lights.sky, cloudsCoverage);
    return SceneLight(toKey, key * sunlit, mix(below, above, 0.5 + 0.5 * normal.y),
        mix(below, sky, ramp(-HORIZON_BLUR, HORIZON_BLUR, reflected.y)));
}

SceneLight sceneLightAt(vec3 offset, vec3 normal) {
    if (inCaves) {
        vec3 ambient = lavaLightOn(offset, normal) + gloomOn(normal);
        return SceneLight(towardLamp(normalize(offset)), PI * lampLight(offset), ambient, ambient);
    }
    return daylightAt(offset, normal);
}

// What is left of a point's radiance at the camera, with the light of haze and mist added.
// Clouds are laid over it later.
vec3 sceneThroughAir(vec3 radiance, vec3 offset) {
    vec3 direction = normalize(offset);
    if (inCaves) {
        vec4 air = caveAir(direction, length(offset));
        return radiance * air.a + air.rgb;
    }
    if (weatherMistDepth > 0.0) {
        radiance = throughMist(radiance, direction, length(offset), readLights());
    }
    return throughClearAir(radiance, direction, length(offset));
}

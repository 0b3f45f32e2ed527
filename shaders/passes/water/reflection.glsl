// What the sea reflects.
#include "passes/clouds/shadow.glsl"
#include "passes/sky/haze.glsl"

uniform sampler2D skyLut;
uniform sampler2D reflectionMap;

const float WOBBLE = 0.45;  // radians per unit of slope; less than real, to keep shapes legible

// The sky, with the clouds as a flat layer.
vec3 reflectedSky(vec3 position, vec3 direction, Lights lights) {
    float toClouds = max(cloudsAltitude - position.y, 0.0) / direction.y;
    float cover = 1.0 - cloudMapAt(position.xz + direction.xz * toClouds).y;
    cover *= ramp(0.02, 0.12, direction.y);
    vec3 cloud = 0.8 * lights.sky + 0.05 * lights.keyAloft;
    return mix(textureLod(skyLut, skyLutUv(direction), 0.0).rgb, cloud, 0.85 * cover);
}

// What a calm sea would reflect here. Waves shift the lookup, mostly toward the horizon and back.
vec4 reflectionAt(vec2 screenUv, vec3 direction, vec2 slope) {
    vec2 ahead = direction.xz * inversesqrt(dot(direction.xz, direction.xz) + 1e-9);
    vec2 tilt = vec2(dot(slope, vec2(-ahead.y, ahead.x)) * direction.y, dot(slope, ahead));
    tilt = tilt.x * vec2(-screenDown.y, screenDown.x) - tilt.y * screenDown;
    vec2 shift = WOBBLE * min(0.2 - 3.0 * direction.y, 1.0) * tilt / (pixelAngle * targetSize);
    return textureLod(reflectionMap, screenUv - shift, 0.0);
}

// The light that changes slowly across the sea, in a small render target: what a calm sea reflects,
// its shadows, and the haze in front of it.
#include "passes/common/plane.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/water/reflection.glsl"

uniform sampler2D cloudHistory;
uniform float cloudHistoryValid;
uniform float seaWaves;

layout(location = 0) out vec4 reflection;  // a: the key light's visibility
layout(location = 1) out vec4 haze;  // in-scattered light, and transmittance

// The last frame's clouds where they were on screen. Elsewhere a flat layer stands in.
vec3 reflectedClouds(vec3 offset, vec3 direction) {
    float rise = cloudsAltitude + 0.2 * cloudsThickness - waterLevel;
    vec3 seen = project(cloudReprojection, offset + direction * (rise / direction.y));
    vec4 cloud = textureLod(cloudHistory, seen.xy, 0.0);
    vec3 sky = textureLod(skyLut, skyLutUv(direction), 0.0).rgb;
    vec2 margin = 0.5 - abs(seen.xy - 0.5);
    float known = sign(cloudHistoryValid) * ramp(-0.15, -0.03, margin.x)
        * ramp(-0.05, 0.05, margin.y);
    known *= seen.z > 0.0 ? ramp(1.0, 0.8, cameraHeight / cloudsAltitude) : 0.0;
    return mix(reflectedSky(fromCamera(offset), direction, passedLights()),
        sky * (1.0 - cloud.a) + cloud.rgb, known);
}

void main() {
    Lights lights = passedLights();
    // Waves shift what is read from here, so the target is filled above the horizon too.
    vec3 down = vec3(ray.x, min(ray.y, -1e-4), ray.z);
    vec3 offset = down * depthOfSea(down);
    vec3 direction = normalize(down);
    vec3 position = fromCamera(offset);

    haze.rgb = throughAir(vec3(0.0), direction, length(offset), lights);
    vec3 transmittance = throughAir(vec3(1.0), direction, length(offset), lights) - haze.rgb;
    haze.a = transmittance.g;

    float lean = 0.01 + 0.07 * seaWaves;
    vec3 skyward = normalize(vec3(direction.x, lean - direction.y, direction.z));
    reflection.rgb = reflectedClouds(offset, skyward) * transmittance / (transmittance.g + 1e-4);
    reflection.a = keyVisibility(position, roughHorizonAt(position.xz));
}

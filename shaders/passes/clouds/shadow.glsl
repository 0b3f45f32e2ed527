// Cloud shadows, read from a map that lies on the cloud bases.
#include "passes/clouds/layer.glsl"
#include "common/maths.glsl"
#include "passes/sky/lights.glsl"

// Transmittance toward the key light (x) and straight up (y), and the shower that falls (z).
uniform sampler2D cloudShadowMap;
uniform vec3 cloudShadowSquare;  // centre east and south, and width

const float HEAVIEST_SHOWER = 2.5;

// As cloudShower gives it. It is what falls from the cloud straight overhead.
float showerAt(vec3 position) {
    vec2 inMap = (position.xz - cloudShadowSquare.xy) / cloudShadowSquare.z + 0.5;
    float below = ramp(0.3, 0.0, cloudLayerHeight(sceneClouds(), position.y));
    return HEAVIEST_SHOWER * below * textureLod(cloudShadowMap, inMap, 0.0).z;
}

vec2 cloudMapAt(vec2 onBase) {
    vec2 fromCentre = (onBase - cloudShadowSquare.xy) / cloudShadowSquare.z;
    float beyond = ramp(0.42, 0.5, max(abs(fromCentre.x), abs(fromCentre.y)));
    return mix(textureLod(cloudShadowMap, fromCentre + 0.5, 0.0).xy,
        vec2(1.0 - cloudsCoverage), beyond);
}

float cloudShadow(vec3 position) {
    float transmittance = cloudMapAt(position.xz + keySlant * (cloudsAltitude - position.y)).x;
    return mix(transmittance, 1.0, ramp(0.1, 0.7, cloudLayerHeight(sceneClouds(), position.y)));
}

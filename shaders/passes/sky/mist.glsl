// Mist: a shallow layer on the sea and on the floors of valleys, its depth set by 4D noise.
#include "passes/common/camera.glsl"
#include "common/maths.glsl"
#include "passes/common/sea.glsl"
#include "noise/simplex4.glsl"
#include "passes/sky/lights.glsl"

uniform float weatherMistDepth;  // 0 if there is no mist
uniform sampler2D mistFloors;  // from passes/sky/mist_floor.frag
uniform vec3 mistSquare;
uniform ivec4 mistCell;
uniform vec4 mistOffset;
uniform float mistSize;
uniform uint mistSeed;

const float MIST_WHITENING = 0.45;  // thin orange mist over dark land would look brown
const float MIST_EXTINCTION = 0.0024;  // per metre, at the bottom of a thick bank

// In metres. `offset` is from the camera.
float overMistFloor(vec3 offset) {
    vec2 inMap = (offset.xz - mistSquare.xy) / mistSquare.z + 0.5;
    return max(cameraHeight + offset.y - textureLod(mistFloors, inMap, 0.0).x, 0.0);
}

vec3 throughMist(vec3 radiance, vec3 direction, float metres, Lights lights) {
    // The noise is read where most of the mist on this ray lies: about one depth above its end.
    float back = min(weatherMistDepth / max(abs(direction.y), 0.08), 0.5 * metres);
    vec4 point = mistOffset + vec4(direction * (metres - back) / mistSize, 0.0);
    float banks = simplex4At(mistCell, point, mistSeed)
        + 0.4 * simplex4At(3 * mistCell, 3.0 * point, mistSeed + 1u);
    float thick = ease(-0.8, 0.55, banks);
    float depth = weatherMistDepth * (0.3 + 0.7 * thick);

    float start = overMistFloor(vec3(0.0)) / depth;
    float end = overMistFloor(direction * metres) / depth;
    float rise = abs(end - start) + 1e-2;
    float density = thick * exp(-min(start, end)) * (1.0 - exp(-rise)) / rise;
    float phase = 0.05 + 0.35 * henyeyGreenstein(dot(direction, toKey), 0.55);
    vec3 key = mix(lights.key, vec3(luminance(lights.key)), MIST_WHITENING);
    vec3 mist = 1.3 * lights.sky + phase * key;
    return mix(mist, radiance, exp(-MIST_EXTINCTION * density * metres));
}

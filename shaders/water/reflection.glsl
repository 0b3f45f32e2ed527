// What the sea mirrors.
#include "clouds/shadow.glsl"
#include "sky/haze.glsl"
#include "terrain/stored.glsl"

uniform sampler2D skyTable;
uniform sampler2D lastPicture;
uniform mat4 reprojection;  // to the last frame's screen
uniform float pictureMemory;  // 0 if there is no last picture

// The sky, with the clouds as a flat sheet.
vec3 mirroredSky(vec3 position, vec3 direction, Lights lights) {
    float toClouds = max(cloudsAltitude - position.y, 0.0) / direction.y;
    float cover = (1.0 - cloudMapAt(position.xz + direction.xz * toClouds).y) * ramp(0.02, 0.12, direction.y);
    vec3 cloud = 0.8 * lights.sky + 0.05 * lights.keyAloft;
    return mix(textureLod(skyTable, tablePlace(direction), 0.0).rgb, cloud, 0.85 * cover);
}

#if REFLECTION_STEPS
const int REFINING_STEPS = 1 + REFLECTION_STEPS / 4;

// How far a point, given as clip-space x, y and w, lies behind the ground in its pixel.
float behindGround(vec3 clip) {
    return clip.z - depthOfGround(0.5 + 0.5 * clip.xy / max(clip.z, 1e-3));
}

// Follows the ray over the stored depths. Alpha is 1 where the last picture shows what it meets:
// land, or failing that the clouds.
vec4 mirroredScene(vec3 offset, vec3 direction, float jitter) {
    vec3 start = (viewProjection * vec4(offset, 1.0)).xyw;
    vec3 onward = (viewProjection * vec4(direction, 0.0)).xyw;
    float shortest = 0.03 * length(offset) + 2.0;
    float growth = pow(max(0.4 * viewReach / shortest, 2.0), 1.0 / float(REFLECTION_STEPS));
    float clearTo = 0.0;
    float at = shortest * pow(growth, jitter);
    bool hit = false;
    for (int i = 0; i < REFLECTION_STEPS && !hit; i++) {
        float behind = behindGround(start + onward * at);
        hit = behind > 0.0 && behind < 1.6 * (at - clearTo);
        clearTo = hit ? clearTo : at;
        at *= hit ? 1.0 : growth;
    }
    for (int i = 0; i < REFINING_STEPS && hit; i++) {
        float middle = 0.5 * (clearTo + at);
        bool behind = behindGround(start + onward * middle) > 0.0;
        at = behind ? middle : at;
        clearTo = behind ? clearTo : middle;
    }

    float toClouds = (cloudsAltitude + 0.2 * cloudsThickness - waterLevel) / direction.y;
    vec3 seen = project(reprojection, offset + direction * (hit ? 0.5 * (clearTo + at) : abs(toClouds)));
    bool usable = seen.z > 0.0 && (hit || (depthOfGround(seen.xy) >= NEVER_M && cameraHeight < cloudsAltitude));
    vec2 margin = 0.5 - abs(seen.xy - 0.5);
    float weight = usable ? ramp(-0.15, -0.03, margin.x) * ramp(0.0, 0.1, margin.y) : 0.0;
    return vec4(min(textureLod(lastPicture, seen.xy, 0.0).rgb, 4.0), weight * pictureMemory);
}
#endif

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
// Follows the ray over the stored depths. Alpha is 1 where the last picture shows what it meets:
// land, or failing that the clouds.
vec4 mirroredScene(vec3 offset, vec3 direction, float jitter) {
    float shortest = 0.012 * length(offset) + 2.0;
    float growth = pow(max(0.5 * viewReach / shortest, 2.0), 1.0 / float(REFLECTION_STEPS));
    float clearTo = 0.0;
    float at = shortest * pow(growth, jitter);
    bool hit = false;
    for (int i = 0; i < REFLECTION_STEPS && !hit; i++) {
        vec3 there = project(viewProjection, offset + direction * at);
        float ground = depthOfGround(there.xy);
        hit = there.z > 0.0 && there.y < 1.0 && ground < there.z && ground > there.z - 1.6 * (at - clearTo);
        clearTo = hit ? clearTo : at;
        at *= hit ? 1.0 : growth;
    }
    for (int i = 0; i < 4; i++) {
        float middle = 0.5 * (clearTo + at);
        vec3 there = project(viewProjection, offset + direction * middle);
        bool behind = depthOfGround(there.xy) < there.z;
        at = behind ? middle : at;
        clearTo = behind ? clearTo : middle;
    }

    float toClouds = (cloudsAltitude + 0.2 * cloudsThickness - waterLevel) / direction.y;
    vec3 seen = project(reprojection, offset + direction * (hit ? at : abs(toClouds)));
    bool usable = seen.z > 0.0 && (hit || (depthOfGround(seen.xy) >= NEVER_M && cameraHeight < cloudsAltitude));
    vec2 margin = 0.5 - abs(seen.xy - 0.5);
    float weight = usable ? ramp(-0.15, -0.03, margin.x) * ramp(0.0, 0.1, margin.y) : 0.0;
    return vec4(min(textureLod(lastPicture, seen.xy, 0.0).rgb, 4.0), weight * pictureMemory);
}
#endif

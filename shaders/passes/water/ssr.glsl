// Screen-space reflections (SSR).
//
// The reflected ray is marched against the scene's linear depth. Where it meets land, or failing
// that the clouds, the last frame gives the colour. Alpha is 0 where the last frame cannot.
#include "passes/clouds/layer.glsl"
#include "passes/common/dither.glsl"
#include "passes/common/g_buffer.glsl"
#include "passes/post/tone_map.glsl"

uniform sampler2D historyColour;  // tone mapped
uniform float historyValid;  // 0 if there is no last frame

const int REFINING_STEPS = 3;
const float BRIGHTEST = 4.0;  // the sun is left to the glitter
// From this share of the way up to the clouds, the screen has too few rows of their undersides.
const vec2 EDGE_ON = vec2(0.3, 0.6);

// How far a point, given as clip-space x, y and w, lies behind the ground in its pixel.
float behindGround(vec3 clip) {
    return clip.z - depthOfScene(0.5 + 0.5 * clip.xy / max(clip.z, 1e-3));
}

// Metres to the land, or 0 if the ray meets none.
float metresToLand(vec3 offset, vec3 direction, int steps) {
    vec3 start = (viewProjection * vec4(offset, 1.0)).xyw;
    vec3 onward = (viewProjection * vec4(direction, 0.0)).xyw;
    float shortest = 0.03 * length(offset) + 0.6;
    float growth = pow(max(0.4 * viewReach / shortest, 2.0), 1.0 / float(REFLECTION_STEPS));
    float clearTo = 0.0;
    float at = shortest * pow(growth, dither(ivec2(gl_FragCoord.xy)));
    bool hit = false;
    for (int i = 0; i < steps && !hit; i++) {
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
    return hit ? 0.5 * (clearTo + at) : 0.0;
}

// What is seen in a direction from a point of water, premultiplied by alpha.
vec4 screenReflection(vec3 offset, vec3 direction, int steps) {
    float toLand = metresToLand(offset, direction, steps);
    float toClouds = abs(cloudsAltitude + 0.2 * cloudsThickness - cameraHeight - offset.y)
        / direction.y;
    vec3 seen = project(reprojection, offset + direction * (toLand > 0.0 ? toLand : toClouds));
    float risen = -offset.y / max(cloudsAltitude - cameraHeight - offset.y, 1.0);
    float seesSky = step(NEVER_M, depthOfScene(seen.xy)) * ramp(EDGE_ON.y, EDGE_ON.x, risen);
    vec2 margin = 0.5 - abs(seen.xy - 0.5);
    float weight = historyValid * ramp(-0.15, -0.03, margin.x) * ramp(0.0, 0.1, margin.y);
    weight *= seen.z <= 0.0 ? 0.0 : toLand > 0.0 ? 1.0 : seesSky;
    vec3 light = lightOfDisplay(textureLod(historyColour, seen.xy, 0.0).rgb) / exposure;
    return weight * vec4(min(light, BRIGHTEST), 1.0);
}

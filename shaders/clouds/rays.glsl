// Rays that fan out from gaps round the sun: a radial blur of the open sky (Mitchell 2007).
// They show above and between clouds, where the map of cloud shadows knows nothing.
#include "common/maths.glsl"
#include "sky/lights.glsl"
#include "terrain/stored.glsl"

uniform sampler2D cloudHistory;
uniform mat4 cloudReprojection;
uniform float cloudMemory;

const float SOURCE_RAD = 0.22;  // the sky is bright enough to throw rays this near to the sun
const float FAN_RAD = 1.1;

// How much a direction lies in a ray (x), in the shade between two (y), and in that of land (z).
vec3 sunRays(vec3 direction) {
    float away = distance(direction, toKey);
    float open = 0.0;
    float land = 0.0;
    for (int i = 0; i < SHAFT_STEPS; i++) {
        float along = (float(i) + 0.5) / float(SHAFT_STEPS) * min(SOURCE_RAD / away, 1.0);
        vec2 place = project(cloudReprojection, mix(toKey, direction, along) * NEVER_M).xy;
        float clear = 1.0 - textureLod(cloudHistory, place, 0.0).a;
        float blocked = depthOfGround(place) < NEVER_M ? 1.0 : 0.0;
        open += (1.0 - blocked) * clear / float(SHAFT_STEPS);
        land += blocked / float(SHAFT_STEPS);
    }
    vec3 sun = project(cloudReprojection, toKey * NEVER_M);
    float seen = sun.z > 0.0 ? ramp(0.7, 0.45, max(abs(sun.x - 0.5), abs(sun.y - 0.5))) : 0.0;
    float fan = sign(cloudMemory) * ramp(FAN_RAD, 0.0, away) * ramp(0.0, SOURCE_RAD, away);
    float ray = ease(0.05, 0.55, open);
    return seen * vec3(fan * ray * (1.0 - 0.8 * open), fan * (1.0 - ray), 0.8 * square(land));
}

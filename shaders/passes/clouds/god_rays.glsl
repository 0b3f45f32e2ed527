// God rays (light shafts): how much of the air along a view ray is sunlit.
// passes/clouds/shafts.glsl turns that into light.
//
// Below the clouds, the ray is marched through their shadow map. Above and between them, rays fan
// out from gaps round the sun: a screen-space radial blur of the visible sky (Kenny Mitchell).
#include "passes/clouds/shadow.glsl"
#include "passes/clouds/shafts.glsl"
#include "passes/terrain/occluders.glsl"

uniform sampler2D cloudHistory;
uniform float cloudHistoryValid;

const float SOURCE_RAD = 0.22;  // the sky is bright enough to throw rays this near to the sun
const float FAN_RAD = 1.1;
const vec2 RAY_GAIN = vec2(3.5, 0.3);  // of light and of shade, over that of real air

// How much a direction lies in a ray (x), in the shade between two (y), and in that of land (z).
vec3 sunRays(vec3 direction) {
    vec3 sun = project(cloudReprojection, toKey * NEVER_M);
    float seen = sun.z > 0.0 ? ramp(0.7, 0.45, max(abs(sun.x - 0.5), abs(sun.y - 0.5))) : 0.0;
    float away = distance(direction, toKey);
    float sky = 0.0;
    float land = 0.0;
    for (int i = 0; i < SHAFT_STEPS && seen > 0.0; i++) {
        float along = (float(i) + 0.5) / float(SHAFT_STEPS) * min(SOURCE_RAD / away, 1.0);
        vec2 tapUv = project(cloudReprojection, mix(toKey, direction, along) * NEVER_M).xy;
        float transmittance = 1.0 - textureLod(cloudHistory, tapUv, 0.0).a;
        float blocked = textureLod(occluderDepth, tapUv, 0.0).x < NEVER_M ? 1.0 : 0.0;
        sky += (1.0 - blocked) * transmittance / float(SHAFT_STEPS);
        land += blocked / float(SHAFT_STEPS);
    }
    float fan = sign(cloudHistoryValid) * ramp(FAN_RAD, 0.0, away) * ramp(0.0, SOURCE_RAD, away);
    float ray = ease(0.05, 0.55, sky);
    return seen * vec3(fan * ray * (1.0 - 0.8 * sky), fan * (1.0 - ray), 0.8 * square(land));
}

// The kilometres of this ray that are lit (x) and shaded (y).
vec2 litAir(vec3 direction, float limit, float jitter) {
#if SHAFT_STEPS
    float toCeiling = (cloudsAltitude + 0.3 * cloudsThickness - cameraHeight)
        / max(direction.y, 1e-4);
    float metres = clamp(min(limit, toCeiling), 0.0, SHAFT_REACH_M);
    float lit = 0.0;
    for (int i = 0; i < SHAFT_STEPS; i++) {
        float at = metres * (float(i) + jitter) / float(SHAFT_STEPS);
        lit += cloudShadow(fromCamera(direction * at)) / float(SHAFT_STEPS);
    }
    vec3 rays = sunRays(direction);
    lit *= 1.0 - rays.z;
    float fanned = SHAFT_REACH_M * square(ramp(0.0, SHAFT_REACH_M, limit));
    return 1e-3 * (metres * vec2(lit, 1.0 - lit) + fanned * RAY_GAIN * rays.xy);
#else
    return vec2(0.0);
#endif
}

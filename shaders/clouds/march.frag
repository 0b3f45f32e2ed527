// Marches one ray in four of the cloud picture each frame; clouds/resolve.frag gathers them.
//
// The march only finds opacity. Lighting is the costly part, so it is done once for each ray,
// about where half of its light has been blocked.
#include "clouds/lighting.glsl"
#include "clouds/rays.glsl"
#include "clouds/shadow.glsl"
#include "clouds/shafts.glsl"
#include "common/dither.glsl"
#include "common/plane.glsl"
#include "sky/haze.glsl"
#include "terrain/stored.glsl"

uniform vec2 marchTexel;
uniform vec2 marchShift;  // from the middle of a marched texel to this frame's ray

const float OPAQUE = 0.03;
const vec2 LIT_CLEAR = vec2(0.75, 0.4);  // light is worked out between these transmittances
const float SHORTEST_STEP_M = 1400.0 / float(MARCH_STEPS);
// In clear air a step is this, times the size of the clouds, times how far outside one we are.
const float LEAP = 0.2;
const float GENTLEST_RISE = 3e-4;  // of depth per metre; a grazing ray has no surface to find
const vec2 RAY_GAIN = vec2(3.5, 0.3);
const float RIM_KNEE = 0.9;  // brighter light is squeezed, or a thin rim would break into beads
const float RIM_HEADROOM = 1.4;

layout(location = 0) out vec4 cloud;  // radiance times opacity, and opacity
layout(location = 1) out vec4 range;  // kilometres times weight, weight, and litAir()

struct March {
    float clear;  // transmittance so far
    vec4 lit;  // weighted sums of distance, the depth expected there, its rise per metre, and 1
    float moment;  // the sum of distance times contribution
};

// The furthest surface near this ray. Marching a little behind each ridge leaves no halo round it.
float surfaceDistance(vec2 place, vec3 ray) {
    vec2 reach = 0.9 * marchTexel;
    float depth = max(
        max(depthOfGround(place + reach), depthOfGround(place - reach)),
        max(depthOfGround(place + vec2(-reach.x, reach.y)), depthOfGround(place + vec2(reach.x, -reach.y))));
    return min(depth, depthOfSea(ray)) * length(ray);
}

March march(vec3 direction, vec2 span, vec2 bias, float jitter) {
    March state = March(1.0, 1e-6 * vec4(span.x, 0.0, 0.0, 1.0), 0.0);
    float at = span.x;
    float stride = 0.0;
    float before = -1.0;
    // Steps lengthen with distance, by enough to cross most of the span even with no leaps.
    float growth = max(0.55, 0.8 * log(span.y / (span.x + 1500.0) + 1.0)) / float(MARCH_STEPS);
    float leap = LEAP / length(direction / vec3(cloudsScale, cloudsThickness, cloudsScale));
    for (int i = 0; i < MARCH_STEPS && at < span.y && state.clear > OPAQUE; i++) {
        at = min(at + stride, span.y);
        float here = mix(bias.x, bias.y, ramp(span.x, span.y, at));
        float depth = cloudDepth(fromCamera(direction * at), here, cloudOctaves);

        // Taking the depth as linear along the step finds a surface between two samples.
        vec2 inside = max(vec2(before, depth), 0.0);
        float covered = stride * saturate((inside.x + inside.y) / (abs(before) + abs(depth) + 1e-6));
        float opticalDepth = CLOUD_EXTINCTION * covered * 0.5 * (inside.x + inside.y);
        float added = state.clear * (1.0 - exp(-opticalDepth));
        float entry = before > 0.0 ? at - stride : at - covered;
        float scatterAt = entry + covered * min(0.5, sqrt(0.7 / (opticalDepth + 1e-6)));
        float halfway = ramp(LIT_CLEAR.x, LIT_CLEAR.y, state.clear - added)
            - ramp(LIT_CLEAR.x, LIT_CLEAR.y, state.clear);
        float rise = (depth - before) / (stride + 1e-3);
        state.lit += (halfway + 0.02 * added) * vec4(scatterAt, depth - rise * (at - scatterAt), rise, 1.0);
        state.clear -= added;
        state.moment += added * scatterAt;

        before = depth;
        stride = max(SHORTEST_STEP_M + growth * at, -depth * leap);
        stride *= i == 0 ? 0.15 + jitter : 1.0;
    }
    return state;
}

// Where to work out the light. One step of Newton's method takes out most of the error that the
// straight lines between samples leave, which would show as grain.
float litDistance(March state, vec3 direction, float bias) {
    vec3 lit = state.lit.xyz / state.lit.w;
    float error = cloudDepth(fromCamera(direction * lit.x), bias, cloudOctaves) - lit.y;
    return lit.x - error * max(lit.z, 0.0) / (square(lit.z) + square(GENTLEST_RISE));
}

// The kilometres of this ray below the clouds that are lit and shaded. Their streaks are shafts.
vec2 litAir(vec3 direction, float limit, float jitter) {
#if SHAFT_STEPS
    float toCeiling = (cloudsAltitude + 0.3 * cloudsThickness - cameraHeight) / max(direction.y, 1e-4);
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

void main() {
    vec2 place = uv + marchShift;
    vec3 through = rayThrough(place);
    vec3 direction = normalize(through);
    float limit = min(surfaceDistance(place, through), viewReach);
    vec2 span = min(layerSpan(cameraHeight, direction.y), limit);
    float jitter = dither(ivec2(gl_FragCoord.xy));

    range = vec4(1e-6 * span.x, 1e-3, litAir(direction, limit, jitter));

    vec2 bias = vec2(cloudiness(direction.xz * span.x), cloudiness(direction.xz * span.y));
    March state = march(direction, span, bias, jitter);
    float opacity = saturate((1.0 - state.clear) / (1.0 - OPAQUE));
    float metres = max(state.moment / (1.0 - state.clear + 1e-6), span.x);
    float litBias = mix(bias.x, bias.y, ramp(span.x, span.y + 1.0, state.lit.x / state.lit.w));
    float litAt = litDistance(state, direction, litBias);
    vec3 radiance = cloudRadiance(fromCamera(direction * litAt), direction, litBias, lights);
    float excess = max(luminance(radiance) - RIM_KNEE, 0.0);
    radiance *= (RIM_KNEE + excess / (1.0 + excess / RIM_HEADROOM)) / (RIM_KNEE + excess);

    float solid;
    vec3 clear = visibility(direction, min(metres, 0.6 * viewReach), solid);
    opacity *= ease(viewReach, 0.5 * viewReach, metres);
    cloud = opacity * vec4(mix(airToward(direction), radiance, clear), 1.0);
    range.xy += opacity * vec2(1e-3 * metres, 1.0);
}

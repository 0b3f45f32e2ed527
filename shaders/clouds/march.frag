// Marches one ray in four of the cloud picture each frame; clouds/resolve.frag gathers them.
//
// The march only finds opacity. Lighting is the costly part, so it is done once for each ray,
// about where half of its light has been blocked.
#include "clouds/lighting.glsl"
#include "clouds/rays.glsl"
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
    vec2 across = vec2(-reach.x, reach.y);
    float depth = max(
        max(depthOfGround(place + reach), depthOfGround(place - reach)),
        max(depthOfGround(place + across), depthOfGround(place - across)));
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
        float expected = depth - rise * (at - scatterAt);
        state.lit += (halfway + 0.02 * added) * vec4(scatterAt, expected, rise, 1.0);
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
    vec3 radiance = cloudRadiance(fromCamera(direction * litAt), direction, litBias, passedLights());

    float solid;
    vec3 clear = visibility(direction, min(metres, 0.6 * viewReach), solid);
    opacity *= ease(viewReach, 0.5 * viewReach, metres);
    cloud = opacity * vec4(mix(airToward(direction), radiance, clear), 1.0);
    range.xy += opacity * vec2(1e-3 * metres, 1.0);
}

// The ray march through the clouds.
//
// The march only finds opacity, by Beer's law. Lighting is the costly part, so it is done after
// that, at a few depths: the opacity is cut into equal shares, and each is lit about its middle.
// Where one share makes a cloud look like a surface, three let one see into it.
#include "clouds/hit.glsl"
#include "clouds/lighting.glsl"
#include "clouds/stride.glsl"

const float OPAQUE = 0.03;  // a ray stops at this transmittance, which then counts as zero
const vec2 LIT_BETWEEN = vec2(0.25, 0.6);  // a share's light is worked out in this part of it
const float LIT_SCATTER = 0.45;
const float STRAY_WEIGHT = 0.02;  // of the rest, for a share that the ray does not fill so far
const vec4 SHARES = vec4(0.0, 1.0, 2.0, 3.0);
const float OVERSHOOT = 2.0;  // a leap of more short steps than this into a cloud is taken back
const float RETREAT = 0.45;  // to this share of itself,
const int LAST_STEPS = 4;  // unless only so many steps are left
const float GENTLEST_GRADIENT = 3e-4;  // of density per metre; a grazing ray has no surface to find
const int NEWTON_STEPS = 2;
const float CLEARING_DENSITY = 0.035;  // the most that there is at the eye
const float CRISP_DENSITY = 0.25;  // crispness raises no density past this
const vec2 CRISP_HEIGHTS = vec2(0.08, 0.3);  // as cloudLayerHeight gives them

// Each vec4 has a weighted sum for each share of the opacity.
struct MarchState {
    float transmittance;
    float moment;  // the sum of distance times opacity added
    vec2 litBetween;
    vec4 litAt;
    vec4 expected;  // the density there
    vec4 gradient;  // of that density, along the ray
    vec4 weight;
};

// For each metre, where a ray that has gone `metres` finds a positive `density`.
float cloudExtinction(Clouds clouds, float density, float height, float metres) {
    float topside = ramp(CRISP_HEIGHTS.x, CRISP_HEIGHTS.y, cloudLayerHeight(clouds, height));
    density = max(density, min(density * mix(1.0, clouds.crispness, topside), CRISP_DENSITY));
    float outside = metres / max(clouds.clearing, 1e-3);
    return CLOUD_EXTINCTION * min(density, CLEARING_DENSITY + outside * outside);
}

// How much of each share's lit part lies in front of where a ray has this transmittance.
vec4 litParts(Clouds clouds, vec2 litBetween, float transmittance) {
    vec4 within = (1.0 - transmittance) * float(clouds.lights) - SHARES;
    return clamp((within - litBetween.x) / (litBetween.y - litBetween.x), 0.0, 1.0);
}

// Taking the density as linear along a step finds a surface between its two samples.
// `metres` and `densities` are for its two ends.
void addStep(inout MarchState state, Clouds clouds, vec2 metres, vec2 densities, float height) {
    float stride = metres.y - metres.x;
    float inside = max(densities.x, 0.0) + max(densities.y, 0.0);
    float covered = stride * saturate(inside / (abs(densities.x) + abs(densities.y) + 1e-6));
    float opticalDepth = covered * cloudExtinction(clouds, 0.5 * inside, height, metres.y);
    float added = state.transmittance * (1.0 - exp(-opticalDepth));
    float entry = densities.x > 0.0 ? metres.x : metres.y - covered;
    float gradient = (densities.y - densities.x) / (stride + 1e-3);

    // A share that is further in has its light worked out further along the step.
    vec4 middles = 1.0 - (SHARES + 0.5) / float(max(clouds.lights, 1));
    vec4 depths = clamp(log(state.transmittance / max(middles, OPAQUE)), 0.1, 3.0);
    vec4 litAt = entry + covered * min(sqrt(depths / (opticalDepth + 1e-6)), 0.5 + 0.1 * SHARES);
    vec4 before = litParts(clouds, state.litBetween, state.transmittance);
    vec4 weight = litParts(clouds, state.litBetween, state.transmittance - added) - before
        + STRAY_WEIGHT * added;
    state.litAt += weight * litAt;
    state.expected += weight * (densities.y - gradient * (metres.y - litAt));
    state.gradient += weight * gradient;
    state.weight += weight;
    state.transmittance -= added;
    state.moment += added * litAt.x;
}

MarchState marchLayer(Clouds clouds, vec3 origin, vec3 direction, vec2 span, float jitter) {
    // Were several shares always lit at the same depths, each would draw a contour on the cloud.
    vec2 litBetween = clouds.lights > 1 ? LIT_BETWEEN + LIT_SCATTER * (jitter - 0.5) : LIT_BETWEEN;
    MarchState state = MarchState(
        1.0, 0.0, litBetween, vec4(1e-6 * span.x), vec4(0.0), vec4(0.0), vec4(1e-6));
    float at = span.x;
    float stride = 0.0;
    float shortest = 0.0;
    float before = -1.0;
    float careful = 0.0;  // no leap goes past here
    Pace pace = paceOf(clouds, direction, span);
    for (int i = 0; i < clouds.steps && at < span.y && state.transmittance > OPAQUE; i++) {
        float next = min(at + stride, span.y);
        vec3 position = origin + direction * next;
        float bias = cloudBias(clouds, position.xz);
        float density = CLOUD_DENSITY(clouds, position, bias, clouds.octaves);
        bool overshot = density > 0.0 && stride > OVERSHOOT * shortest;
        if (clouds.lights > 1 && overshot && i < clouds.steps - LAST_STEPS) {
            careful = next;
            stride *= RETREAT;
        } else {
            addStep(state, clouds, vec2(at, next), vec2(before, density), position.y);
            at = next;
            before = density;
            vec2 range = strideRange(clouds, pace, i, at, density, position.y);
            shortest = range.x;
            stride = max(shortest, at < careful ? min(range.y, 0.5 * (careful - at)) : range.y);
            stride *= staggerOf(clouds, i, jitter);
        }
    }
    return state;
}

// The radiance of one share. The straight lines between samples leave an error in its distance.
// A fine march can leave it. In a coarse one it would show as grain, but for Newton's method.
vec3 shareRadiance(Clouds clouds, vec3 origin, vec3 direction, vec3 lit) {
    float bias = cloudBias(clouds, origin.xz + direction.xz * lit.x);
    float metres = lit.x;
    if (clouds.lights <= 2) {
        for (int i = 0; i < NEWTON_STEPS; i++) {
            vec3 position = origin + direction * metres;
            float error = CLOUD_DENSITY(clouds, position, bias, clouds.octaves) - lit.y;
            metres -= error * max(lit.z, 0.0) / (square(lit.z) + square(GENTLEST_GRADIENT));
        }
    }
    return cloudRadiance(clouds, origin, direction, metres, bias);
}

// The clouds along a unit `direction` from `origin`, as far as `limit`: the distance to whatever
// your scene has in this pixel. `jitter`, from 0 to 1, should differ from pixel to pixel; it turns
// banding into grain.
CloudHit cloudMarch(Clouds clouds, vec3 origin, vec3 direction, float limit, float jitter) {
    vec2 span = min(cloudLayerSpan(clouds, origin.y, direction.y), vec2(limit));
    MarchState state = marchLayer(clouds, origin, direction, span, jitter);
    float filled = (1.0 - state.transmittance) * float(clouds.lights);
    vec4 litAt = state.litAt / state.weight;
    vec4 expected = state.expected / state.weight;
    vec4 gradient = state.gradient / state.weight;

    CloudHit hit;
    hit.radiance = vec3(0.0);
    for (int i = 0; i < clouds.lights && float(i) < filled; i++) {
        int k = clouds.lights > 1 ? i : 0;
        vec3 lit = vec3(litAt[k], expected[k], gradient[k]);
        hit.radiance += shareRadiance(clouds, origin, direction, lit)
            * (saturate(filled - float(i)) / filled);
    }
    hit.opacity = saturate((1.0 - state.transmittance) / (1.0 - OPAQUE));
    hit.metres = max(state.moment / (1.0 - state.transmittance + 1e-6), span.x);
    return hit;
}

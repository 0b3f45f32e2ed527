// The ray march through the clouds.
//
// The march only finds opacity, by Beer's law. Lighting is the costly part, so it is done once for
// each ray, about where half of its light has been blocked.
#include "clouds/hit.glsl"
#include "clouds/lighting.glsl"

const float OPAQUE = 0.03;  // a ray stops at this transmittance, which then counts as zero
const vec2 LIT_BETWEEN = vec2(0.75, 0.4);  // light is worked out between these transmittances
const float FINE_REACH_M = 1400.0;  // how far all the steps would go if each were the shortest
const float LEAP = 0.2;  // empty-space skipping: a step is LEAP x the clouds' size x -density
const float GENTLEST_GRADIENT = 3e-4;  // of density per metre; a grazing ray has no surface to find
const int NEWTON_STEPS = 2;

struct MarchState {
    float transmittance;
    vec4 lit;  // weighted sums of distance, the density expected there, its gradient, and 1
    float moment;  // the sum of distance times opacity added
};

MarchState marchLayer(Clouds clouds, vec3 origin, vec3 direction, vec2 span, float jitter) {
    MarchState state = MarchState(1.0, 1e-6 * vec4(span.x, 0.0, 0.0, 1.0), 0.0);
    float at = span.x;
    float stride = 0.0;
    float before = -1.0;
    // Steps lengthen with distance, by enough to cross most of the cumulus even with no leaps.
    float across = min(span.y, span.x + clouds.thickness / (abs(direction.y) + 1e-5));
    float growth = max(0.55, 0.8 * log(across / (span.x + 1500.0) + 1.0)) / float(clouds.steps);
    float leap = LEAP / length(direction / vec3(clouds.scale, clouds.thickness, clouds.scale));
    for (int i = 0; i < clouds.steps && at < span.y && state.transmittance > OPAQUE; i++) {
        float from = at;
        at = min(at + stride, span.y);
        stride = at - from;
        vec3 position = origin + direction * at;
        float bias = cloudBias(clouds, position.xz);
        float density = CLOUD_DENSITY(clouds, position, bias, clouds.octaves);

        // Taking the density as linear along the step finds a surface between two samples.
        vec2 inside = max(vec2(before, density), vec2(0.0));
        float covered = stride
            * saturate((inside.x + inside.y) / (abs(before) + abs(density) + 1e-6));
        float opticalDepth = CLOUD_EXTINCTION * covered * 0.5 * (inside.x + inside.y);
        float added = state.transmittance * (1.0 - exp(-opticalDepth));
        float entry = before > 0.0 ? from : at - covered;
        float scatterAt = entry + covered * min(0.5, sqrt(0.7 / (opticalDepth + 1e-6)));
        float halfway = ramp(LIT_BETWEEN.x, LIT_BETWEEN.y, state.transmittance - added)
            - ramp(LIT_BETWEEN.x, LIT_BETWEEN.y, state.transmittance);
        float gradient = (density - before) / (stride + 1e-3);
        float expected = density - gradient * (at - scatterAt);
        state.lit += (halfway + 0.02 * added) * vec4(scatterAt, expected, gradient, 1.0);
        state.transmittance -= added;
        state.moment += added * scatterAt;

        before = density;
        stride = max(FINE_REACH_M / float(clouds.steps) + growth * at, -density * leap);
        // The last steps hurry, so that a ray that has been slow does not stop short of a tower.
        float left = float(clouds.steps - i);
        float late = square(ramp(0.5 * float(clouds.steps), 0.0, left));
        stride = max(stride, late * min((span.y - at) / left, 0.5 * clouds.scale));
        stride *= i == 0 ? 0.15 + jitter : 1.0;
    }
    return state;
}

// The clouds along a unit `direction` from `origin`, as far as `limit`: the distance to whatever
// your scene has in this pixel. `jitter`, from 0 to 1, should differ from pixel to pixel; it turns
// banding into grain.
CloudHit cloudMarch(Clouds clouds, vec3 origin, vec3 direction, float limit, float jitter) {
    vec2 span = min(cloudLayerSpan(clouds, origin.y, direction.y), vec2(limit));
    MarchState state = marchLayer(clouds, origin, direction, span, jitter);

    // Where to work out the light. Newton's method takes out most of the error that the straight
    // lines between samples leave, which would show as grain.
    vec3 lit = state.lit.xyz / state.lit.w;
    float litBias = cloudBias(clouds, origin.xz + direction.xz * lit.x);
    float litAt = lit.x;
    // A ray that met nothing needs no light.
    bool met = state.transmittance < 1.0;
    clouds.lightSteps = met ? clouds.lightSteps : 0;
    clouds.octaves = met ? clouds.octaves : 1;
    for (int i = 0; i < NEWTON_STEPS && met; i++) {
        float error = CLOUD_DENSITY(clouds, origin + direction * litAt, litBias, clouds.octaves)
            - lit.y;
        litAt -= error * max(lit.z, 0.0) / (square(lit.z) + square(GENTLEST_GRADIENT));
    }

    CloudHit hit;
    hit.radiance = cloudRadiance(clouds, origin, direction, litAt, litBias);
    hit.opacity = saturate((1.0 - state.transmittance) / (1.0 - OPAQUE));
    hit.metres = max(state.moment / (1.0 - state.transmittance + 1e-6), span.x);
    return hit;
}

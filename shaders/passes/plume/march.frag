// Ray-marches a plume's impostor. Each ray is lit once, at the mean distance of the smoke it met.
#include "passes/lava/glow.glsl"
#include "passes/plume/smoke.glsl"
#include "passes/plume/window.glsl"
#include "passes/sky/haze.glsl"
#include "passes/sky/lights_in.glsl"
#include "terrain/shape.glsl"

const float SMOKE_OPAQUE = 0.02;
const float THINNING_M = 260.0;  // smoke thins out this near the camera, which can then fly through
const vec3 ASH = vec3(0.1, 0.096, 0.096);
const vec3 STEAM = vec3(0.34, 0.335, 0.335);

in vec2 uv;
flat in mat3 windowAxes;
flat in vec2 windowEnds;
flat in vec4 windowSides;

out vec4 colour;

// Extinction per radius travelled, at a Smoke.depth of 1. Old smoke is thin, so its edges are soft.
float extinctionOf(Smoke smoke) {
    float formed = square(ramp(-0.002, 0.08, smoke.age));  // the vent is clear, to show the lava
    return 420.0 * formed * square(square(ramp(1.15, 0.5, smoke.age))) + 0.8;
}

// The opacity of a ray, and the distance at which it is lit.
vec2 march(vec3 direction) {
    vec3 middle = axisAt(0.5 * columnLength);
    float at = max(dot(middle, direction) - 0.7 * columnLength, 0.0);
    float end = dot(middle, direction) + 0.7 * columnLength;
    for (int i = 0; i < 10 && at < end; i++) {
        Smoke cone = coneAt(toColumn(direction * at));
        at += max(0.9 - BULGE - cone.depth, 0.0) * cone.radius;
    }

    float transmittance = 1.0;
    vec2 moment = vec2(0.0, 1e-20);
    float before = -1.0;
    float stride = 0.0;
    for (int i = 0; i < MARCH_STEPS && at < end && transmittance > SMOKE_OPAQUE; i++) {
        at += stride;
        Smoke smoke = smokeAt(direction * at, OCTAVES);

        // Taking Smoke.depth as linear along the step finds a surface between two samples.
        float inside = max(before, 0.0) + max(smoke.depth, 0.0);
        float covered = stride * saturate(inside / (abs(before) + abs(smoke.depth) + 1e-6));
        float opticalDepth = extinctionOf(smoke) * 0.5 * inside * covered / smoke.radius;
        opticalDepth *= ramp(0.0, THINNING_M, at);
        float added = transmittance * (1.0 - exp(-opticalDepth));
        float entry = at - (before > 0.0 ? stride : covered);
        // Weighting by the square keeps the lit point in the thickest layer, and not between two.
        float scatterAt = entry + covered * min(0.5, 0.6 * inversesqrt(opticalDepth + 1e-6));
        moment += square(added * transmittance) * vec2(scatterAt, 1.0);
        transmittance -= added;

        before = smoke.depth;
        float shortest = (2.0 + 5.0 * smoke.age) / float(MARCH_STEPS);
        stride = smoke.radius * max(0.6 * abs(smoke.depth), shortest);
    }
    return vec2(saturate((1.0 - transmittance) / (1.0 - SMOKE_OPAQUE)), moment.x / moment.y);
}

// Self-shadowing toward a light, from two samples: one for the billow, and one for the column.
float unshadowed(vec3 offset, Smoke smoke, vec3 toLight) {
    float near = smokeAt(offset + 0.1 * smoke.radius * toLight, OCTAVES).depth;
    float far = smokeAt(offset + 0.55 * smoke.radius * toLight, 2).depth;
    float facing = 1.0 - 0.85 * exp(-6.0 * max(smoke.depth - near + 0.06, 0.0));
    float blocked = max(far + 0.12, 0.0) * mix(9.0, 5.0, saturate(smoke.age));
    return mix(facing, 0.7, ramp(0.7, 1.3, smoke.age)) * exp(-blocked);
}

vec3 smokeRadiance(vec3 offset, vec3 direction, float opacity) {
    Lights lights = passedLights();
    Smoke smoke = smokeAt(offset, OCTAVES);
    float occlusion = 0.5 + smoke.crease * inversesqrt(0.4 + 3.0 * square(smoke.crease)) * 0.85;
    float rim = henyeyGreenstein(dot(direction, toKey), 0.6) * (1.0 - opacity);
    vec3 key = mix(lights.key, lights.keyAloft, saturate(2.0 * smoke.age));
    float direct = unshadowed(offset, smoke, toKey) * (0.25 + occlusion) / PI;
    vec3 light = key * (direct + 0.012 * occlusion + 0.8 * rim);

    float above = smokeAt(offset + vec3(0.0, 0.16 * smoke.radius, 0.0), OCTAVES - 1).depth;
    float upward = ramp(-0.16, 0.16, smoke.depth - above);
    light += lights.sky * (0.25 + 0.75 * upward) * (0.35 + occlusion);

    float fromFire = distance(offset, vent) / (1.5 * ventRadius);
    float fire = min(2.0 * lavaAmount, 1.0) / square(0.35 + square(fromFire));
    fire += 0.6 * lavaAmount / (1.0 + square(fromFire));
    light += lavaLight(sceneLava()) * fire * (0.05 + 0.7 * square(1.0 - upward));
    return light * mix(ASH, STEAM, ramp(0.05, 0.8, smoke.age));
}

void main() {
    vec3 direction = windowDirection(Window(windowAxes, windowEnds, windowSides), uv);
    vec2 found = march(direction);
    vec2 margin = 0.5 - abs(uv - 0.5);
    float opacity = found.x * ramp(0.0, 0.03, min(margin.x, margin.y));
    colour = vec4(0.0);
    if (opacity > 0.0) {
        vec3 radiance = smokeRadiance(direction * found.y, direction, found.x);
        opacity *= ramp(viewReach, 0.7 * viewReach, found.y);
        colour = opacity * vec4(throughAir(radiance, direction, found.y, passedLights()), 1.0);
    }
}

// Embers, one streak each. None is stored: each frame retraces every flight from its start.
//
// They are thrown from the lake, slow down, and are then carried by curl noise (Bridson 2007).
// The cross product of two gradients has no divergence, so the sparks swirl and never bunch up.
#include "passes/clouds/in_front.glsl"
#include "passes/common/camera.glsl"
#include "common/random.glsl"
#include "passes/lava/glow.glsl"
#include "noise/simplex3.glsl"
#include "passes/sky/air.glsl"

uniform vec3 vent;  // from the camera
uniform float lakeRadius;
uniform vec2 windVelocity;
uniform int emberRound;  // time, in whole lives
uniform float emberPhase;  // and the fraction
uniform float emberLife;  // seconds
uniform uint smokeSeed;

const float EDDY_M = 330.0;
const float EDDY_M_PER_S = 7.0;
const float THROW_M_PER_S = 150.0;
const float DRAG_S = 2.2;
const float UPDRAUGHT_M_PER_S = 9.0;
const float EXPOSURE_S = 0.16;
const float EMBER_M = 1.3;
const vec2 CORNERS[3] = vec2[](vec2(-2.0, 1.0), vec2(2.0, 1.0), vec2(0.0, -3.0));

out vec2 inStreak;
flat out vec3 radiance;

vec3 curl(vec3 position) {
    vec3 at = position / EDDY_M;
    return cross(simplex3Grad(at, smokeSeed).yzw, simplex3Grad(at, smokeSeed + 1u).yzw);
}

void main() {
    int ember = gl_VertexID / 3;
    float lives = emberPhase + fract(float(ember) * 0.618034);
    float age = fract(lives);
    vec4 random = randomOf(hash2(ivec2(ember, emberRound + int(lives)), smokeSeed));
    vec2 outward = sqrt(random.x) * vec2(cos(2.0 * PI * random.y), sin(2.0 * PI * random.y));
    vec3 thrown = THROW_M_PER_S * (0.25 + 0.75 * random.z) * vec3(0.75 * outward, 1.0).xzy;

    float seconds = age * emberLife;
    float coasting = exp(-seconds / DRAG_S);
    vec3 position = vec3(0.7 * lakeRadius * outward, 0.0).xzy;
    vec3 velocity = vec3(0.0);
    float stride = seconds / float(EMBER_STEPS);
    for (int i = 0; i < EMBER_STEPS; i++) {
        float from = stride * float(i);
        position += thrown * DRAG_S * exp(-from / DRAG_S) * (1.0 - exp(-stride / DRAG_S));
        velocity = vec3(windVelocity, UPDRAUGHT_M_PER_S).xzy + EDDY_M_PER_S * curl(position);
        position += velocity * stride;
    }
    velocity += thrown * coasting;

    // A spark smaller than a pixel is drawn a pixel wide, and dimmer.
    vec3 offset = vent + position;
    float metres = length(offset);
    vec3 direction = offset / metres;
    float size = EMBER_M * (0.4 + square(random.w));
    float width = max(size, 0.9 * metres * pixelAngle);
    vec3 across = normalize(cross(direction, velocity) + 1e-6);
    vec3 along = cross(across, direction);
    float streak = width + 0.5 * EXPOSURE_S * dot(velocity, along);
    inStreak = CORNERS[gl_VertexID % 3];
    offset += across * width * inStreak.x + along * streak * inStreak.y;
    gl_Position = viewProjection * vec4(offset, 1.0);

    vec3 transmittance = atmosphereTransmittance(
        sceneAtmosphere(), cameraHeight, cameraHeight + offset.y, metres);
    vec2 screenUv = project(viewProjection, offset).xy;
    transmittance *= transmittanceOf(
        cloudInFront(screenUv, direction, metres, TRANSLUCENT, readLights()));
    float share = pow(size / width, 1.3) * ramp(EMBER_REACH_M, 0.6 * EMBER_REACH_M, metres);
    radiance = 2.5 * lavaEmission(sceneLava(), 1.0 - 0.55 * age) * transmittance * share
        * ramp(1.0, 0.7, age);
}

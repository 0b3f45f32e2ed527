// Steam over one place for each instance: billboards that rise, swell and thin away.
#include "noise/hash.glsl"
#include "passes/clouds/in_front.glsl"
#include "passes/lava/glow.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/sky/haze.glsl"

uniform sampler2D steamSources;  // from passes/steam/gather.frag
uniform vec2 steamCorner;  // what they are measured from, itself measured from the camera
uniform float steamPhase;  // in lives, from 0 to 1
uniform float steamReach;
uniform vec2 windVelocity;

const float RISE_M = 170.0;
const float DRIFT_S = 9.0;
const float SOURCE_M = 45.0;
const vec2 CORNERS[6] = vec2[](
    vec2(-1, -1), vec2(1, -1), vec2(-1, 1), vec2(-1, 1), vec2(1, -1), vec2(1, 1));

out vec2 inPuff;
out vec3 radiance;
out float depth;
flat out vec3 puff;  // its opacity, its radius, and where it lies in the noise

void main() {
    int farToNear = textureSize(steamSources, 0).x - 1 - gl_InstanceID;
    vec4 source = texelFetch(steamSources, ivec2(farToNear, 0), 0);
    vec3 steamSource = source.xyz + vec3(steamCorner, -cameraHeight).xzy;
    uint steamSeed = uint(max(source.w, 0.0));
    int number = gl_VertexID / 6;
    vec3 dice = vec3(ivec3(uvec3(hash1(number, steamSeed)) >> uvec3(0u, 8u, 16u)) & 255) / 255.0;
    float age = fract(steamPhase + float(number) / float(PUFFS));
    float radius = (8.0 + 50.0 * age) * (0.7 + 0.6 * dice.z);
    vec2 aside = SOURCE_M * (1.0 + age) * (dice.xy - 0.5) + windVelocity * DRIFT_S * age * age;
    vec3 middle = steamSource + vec3(aside.x, RISE_M * age * (0.6 + 0.4 * dice.z), aside.y);
    float metres = length(middle);
    vec3 direction = middle / metres;
    vec3 right = normalize(cross(direction, vec3(1e-3, 1.0, 0.0)));
    inPuff = CORNERS[gl_VertexID % 6];
    vec3 outward = right * inPuff.x + cross(right, direction) * inPuff.y;
    gl_Position = viewProjection * vec4(middle + step(0.0, source.w) * radius * outward, 1.0);
    depth = gl_Position.w;

    Lights lights = readLights();
    vec3 position = fromCamera(middle);
    float facing = 0.6 + 0.4 * dot(normalize(outward - 0.7 * direction), toKey);
    radiance = lights.key * (0.16 * facing * keyVisibility(position, roughHorizonAt(middle.xz)))
        + lights.sky * (0.8 + 0.25 * inPuff.y) + 0.4 * lavaGlow(6.0 * RISE_M * age * age);
    CloudInFront front = cloudInFront(
        project(viewProjection, middle).xy, direction, metres, TRANSLUCENT, lights);
    radiance = throughAir(radiance, direction, metres, lights) * transmittanceOf(front)
        + front.cloud.rgb * front.shafts.a + front.shafts.rgb;
    float opacity = ramp(0.0, 0.06, age) * square(1.0 - age)
        * ramp(steamReach, 0.7 * steamReach, metres) * ramp(0.5 * radius, 1.5 * radius, metres);
    puff = vec3(opacity, radius, 40.0 * dice.x + 1.5 * age);
}

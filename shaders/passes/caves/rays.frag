// Finds the rock along each ray, and lights it as if it were white.
#define STRIDE 1.25
#define CAUTION 0.0
#include "passes/caves/light.glsl"
#include "passes/caves/march.glsl"

uniform sampler2D coneDepths;
uniform float rayAngle;

const float SCORCHED = 0.1;  // rock is black at the lava's edge
const vec3 COLONY_LIGHT = vec3(0.02, 0.2, 0.26);

in vec2 uv;
layout(location = 0) out vec4 light;  // irradiance (rgb) and linear depth (a)
layout(location = 1) out vec4 additive;  // haze and specular (rgb), and glow-worm density (a)

// Octaves too fine to have moved the rock still tilt it, while they are big enough to see.
vec3 normalAt(vec3 point, float metres, out float hollow, out float dripstone) {
    int shaping = min(cavesOctaves, MOST_OCTAVES);
    vec4 room = passageAt(point);
    vec3 bumps = vec3(0.0);
    hollow = 0.0;
    for (int octave = 1; octave < BUMP_OCTAVES; octave++) {
        vec4 rough = roughness(octave, point);
        float seen = ramp(0.5, 0.2, metres * rayAngle * caveFrequency(octave));
        seen *= float(octave < cavesOctaves + 2);
        room += octave < shaping ? rough : vec4(0.0);
        bumps += octave < shaping ? vec3(0.0) : seen * rough.yzw;
        hollow += seen * rough.x * caveFrequency(octave) / SQUASH;
    }
    float stride;
    vec3 gradient = withDrips(point, room, stride).yzw;
    dripstone = ramp(0.0, 0.012 * cavesScale, room.x);
    return normalize(normalize(gradient) + 1.5 * bumps * (1.0 - 0.6 * dripstone));
}

void main() {
    vec3 ray = rayThrough(uv);
    vec3 direction = normalize(ray);
    float from = texelFetch(coneDepths, ivec2(uv * vec2(textureSize(coneDepths, 0))), 0).x;
    float metres = marchCave(direction, from, 0.5 * rayAngle, RAY_STEPS).x;
    vec3 point = direction * metres;

    float hollow;
    float dripstone;
    vec3 normal = normalAt(point, metres, hollow, dripstone);
    float occlusion = clamp(0.8 - 3.5 * hollow + 0.6 * dripstone, 0.2, 1.6);

    vec3 toLamp = towardLamp(direction);
    vec3 lamp = lampLight(point);
    float gloss = pow(saturate(dot(normal, normalize(toLamp - direction))), 50.0);

    float aloft = (point.y + cameraHeight - passageHeight) / (cavesThreshold * cavesScale);
    float settled = ease(-0.05, 0.45, caveNoise(1, point + 0.4 * cavesScale).x);
    float colony = settled * ease(0.0, 0.7, aloft);
    vec3 received = lamp * square(saturate(0.8 * dot(normal, toLamp) + 0.2))
        + lavaLightOn(point, normal) + COLONY_LIGHT * colony + gloomOn(normal);

    float overLava = fromCamera(point).y / (cavesThreshold * cavesScale);
    occlusion *= mix(SCORCHED, 1.0, ease(-0.05, 0.33, overLava));

    vec4 air = caveAir(direction, metres);
    light = vec4(received * occlusion * air.a, metres / length(ray));
    additive = vec4(
        air.rgb + 0.16 * gloss * lamp * occlusion * air.a, colony * air.a * (1.0 - dripstone));
}

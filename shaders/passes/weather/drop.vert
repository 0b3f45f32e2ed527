// One drop or flake, as a triangle round its streak. Each has a fixed place in a box that repeats
// through all of space and falls, so the camera flies past them and never runs out.
// A pair of numbers is for rain and for snow.
#include "common/random.glsl"
#include "passes/common/camera.glsl"
#include "passes/shadows/shade.glsl"
#include "passes/weather/cold.glsl"

uniform vec3 dropBoxes;  // metres; a third of the drops are in each
uniform vec3 rainShifts[3];
uniform vec3 snowShifts[3];
uniform vec3 airVelocity;
uniform vec2 fallSpeeds;
uniform float swirlPhase;  // in turns

const vec2 SHUTTER_S = vec2(0.022, 0.006);
const vec2 RADII_M = vec2(0.0011, 0.0045);
// Without HDR there are few drops, and blending after the tone curve dims them.
const float COARSENING = HDR == 1 ? 1.0 : 2.0;
const float FAR_GROWTH = 0.5;  // a drop in a wide box stands for many, and is larger by this power
const vec2 OPACITIES = vec2(0.3, 0.95);
const vec2 SKY_SHARES = vec2(1.15, 1.25);
const float SUN_SHARE = 0.1;
const float THINNEST_PIXELS = 0.8;
const float SWIRL_M = 0.12;
const float AHEAD = 0.36;  // of its width: the copy of the box that is drawn lies where one looks
const float NEAREST_M = 0.25;
const vec2 CORNERS[3] = vec2[](vec2(-1.8, -1.0), vec2(1.8, -1.0), vec2(0.0, 2.0));

out vec2 inStreak;
flat out vec4 light;  // radiance, and opacity

void main() {
    int number = gl_VertexID / 3;
    int box = number % 3;
    vec4 dice = randomOf(hash2(ivec2(number, 0), 0u));
    vec3 place = dice.xyz + randomOf(hash2(ivec2(number, 1), 0u)).xyz / 255.0;
    bool flake = fract(17.0 * dice.w) < snowing(cameraHeight);
    int kind = int(flake);
    vec3 ahead = AHEAD * normalize(rayThrough(vec2(0.5)));
    vec3 inBox = fract(place + (flake ? snowShifts[box] : rainShifts[box]) - ahead) - 0.5;
    vec3 turns = swirlPhase * floor(9.0 + 20.0 * dice.zxy) + 7.0 * dice.yzx;
    vec3 offset = dropBoxes[box] * (ahead + inBox) + float(kind) * SWIRL_M * sin(2.0 * PI * turns);
    float metres = length(offset) + 1e-3;
    vec3 direction = offset / metres;

    float radius = COARSENING * RADII_M[kind] * (0.6 + 0.8 * dice.x)
        * pow(dropBoxes[box] / dropBoxes.x, FAR_GROWTH);
    float width = max(radius, THINNEST_PIXELS * pixelAngle * metres);
    vec3 streak = SHUTTER_S[kind] * (airVelocity - vec3(0.0, fallSpeeds[kind], 0.0));
    // A fast camera draws a drop out, and so thins it.
    float thinning = min(fallSpeeds.x * SHUTTER_S.x / (length(streak) + 1e-6), 1.0);
    streak -= direction * dot(streak, direction);
    vec3 along = unitOrZero(streak + 1e-6 * cross(direction, vec3(0.6, 0.0, 0.8)));
    float falling = step(dice.w, showerAt(fromCamera(offset)) - 1e-3)
        * ramp(0.5, 0.35, length(inBox)) * ramp(NEAREST_M, 2.0 * NEAREST_M, metres);

    Lights lights = readLights();
    float sunlit = keyVisibility(fromCamera(offset), roughHorizonAt(offset.xz));
    light = vec4(SKY_SHARES[kind] * lights.sky + SUN_SHARE * sunlit * lights.key,
        falling * min(COARSENING * OPACITIES[kind], 1.0) * thinning * sqrt(radius / width));
    inStreak = CORNERS[gl_VertexID % 3];
    vec3 corner = inStreak.x * width * cross(direction, along)
        + inStreak.y * (width + 0.5 * length(streak)) * along;
    gl_Position = viewProjection * vec4(offset + sign(falling) * corner, 1.0);
}

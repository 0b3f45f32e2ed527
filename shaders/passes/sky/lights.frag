// Fills the texels that passes/sky/lights.glsl reads.
#include "atmosphere/scattering.glsl"
#include "passes/clouds/layer.glsl"
#include "passes/sky/air.glsl"
#include "passes/sky/overcast.glsl"

const float SKY_FILL = 1.6;  // extra fill light, as the eye adapts to shadows
// After sunset the sky is violet. An eye takes much of that for white, and land stays readable.
const vec3 TWILIGHT_TINT = vec3(0.84, 1.0, 1.42);
const float TWILIGHT_BALANCE = 0.6;
const float TWILIGHT_FILL = 0.6;
const float GROUND_M = 500.0;  // a typical height of the land

out vec4 colour;

vec3 keyAt(float height) {
    Atmosphere air = sceneAtmosphere();
    bool byDay = dot(toKey, toSun) > 0.0;
    return byDay ? atmosphereSunlight(air, height) : atmosphereMoonlight(air, height);
}

void main() {
    vec3 aloft = keyAt(cloudsAltitude + 0.2 * cloudsThickness);
    vec3 clearSky = SKY_FILL * atmosphereSkylight(sceneAtmosphere(), GROUND_M);
    // Clouds pass part of the sunlight on as grey skylight.
    vec3 cloudySky = 0.6 * vec3(luminance(clearSky)) + 0.07 * aloft * (max(toKey.y, 0.0) + 0.1);
    vec3 sky = mix(clearSky, cloudySky, 0.9 * square(cloudsCoverage));
    float twilight = ramp(0.06, 0.0, toSun.y) * ramp(-0.2, -0.1, toSun.y);
    sky = mix(sky, luminance(sky) * TWILIGHT_TINT, TWILIGHT_BALANCE * twilight)
        * (1.0 + TWILIGHT_FILL * twilight);
    float heights[5] = float[](2.0 * GROUND_M, 0.0, 0.0, middleAltitude, cirrusAltitude);
    int texel = int(gl_FragCoord.x);
    vec3 key = keyAt(heights[texel]);
    // Light that has come through a closed deck has lost its colour.
    vec3 light = texel == 0 ? greyed(key) : texel == 1 ? aloft : texel == 2 ? greyed(sky) : key;
    colour = vec4(light, 1.0);
}

// Fills the three texels that sky/lights.glsl reads.
#include "sky/scattering.glsl"

uniform vec3 toKey;
uniform float cloudsAltitude;
uniform float cloudsThickness;
uniform float cloudsCoverage;

const int SKY_SAMPLES = 16;
const float GOLDEN_ANGLE = 2.39996323;
const float SKY_FILL = 1.45;  // opens the shadows, as the eye does
const float GROUND_M = 500.0;

out vec4 colour;

vec3 keyAt(float height) {
    vec3 power = dot(toKey, toSun) > 0.0 ? sunPower : moonPower;
    return power * transmittanceToSpace(height, toKey.y);
}

vec3 meanSky() {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < SKY_SAMPLES; i++) {
        float y = sqrt((float(i) + 0.5) / float(SKY_SAMPLES));  // as level ground weighs them
        float turn = GOLDEN_ANGLE * float(i);
        vec3 opacity;
        vec3 direction = vec3(sqrt(1.0 - y * y) * vec2(cos(turn), sin(turn)), y).xzy;
        vec3 air = airColour(GROUND_M, direction, opacity);
        sum += air * opacity;
    }
    return sum / float(SKY_SAMPLES);
}

void main() {
    vec3 aloft = keyAt(cloudsAltitude + 0.2 * cloudsThickness);
    vec3 clearSky = SKY_FILL * meanSky();
    // Clouds pass part of the sunlight on as grey skylight.
    vec3 cloudySky = 0.6 * vec3(luminance(clearSky)) + 0.07 * aloft * (max(toKey.y, 0.0) + 0.1);
    vec3 sky = mix(clearSky, cloudySky, 0.9 * square(cloudsCoverage));
    int texel = int(gl_FragCoord.x);
    colour = vec4(texel == 0 ? keyAt(2.0 * GROUND_M) : texel == 1 ? aloft : sky, 1.0);
}

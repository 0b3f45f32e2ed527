// The light of lava, and what it throws on things nearby.
#include "common/maths.glsl"

uniform float lavaPower;  // greater at night, when the eye has opened

const vec3 LAVA_LIGHT = vec3(2.6, 0.42, 0.05);

// A black body from 0 (cold) through dull red and orange to 1 (yellow). Green and blue come in as
// ever higher powers of the temperature, as they do in Planck's law.
vec3 incandescence(float heat) {
    float squared = heat * heat;
    float cubed = squared * heat;
    return lavaPower * cubed * vec3(9.0, 0.25 + 2.4 * squared, 0.015 + 0.2 * cubed);
}

vec3 lavaLight() {
    return lavaPower * LAVA_LIGHT;
}

float glowShare(float toLava) {
    return square(ramp(900.0, 0.0, toLava)) / (1.0 + max(toLava, 0.0) / 45.0);
}

// The radiance of a white surface this many metres from lava.
vec3 lavaGlow(float toLava) {
    return lavaLight() * glowShare(toLava);
}
